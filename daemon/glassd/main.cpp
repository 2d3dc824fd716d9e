// SPDX-License-Identifier: MIT
#include <malloc.h>
#include <pthread.h>
#include <sysexits.h>
#include <unistd.h>

#include <csignal>

#include "base/file.h"
#include "base/log.h"
#include "glassd/options.h"
#include "glassd/server/server.h"
#include "glassd/simulation.h"

using namespace glassd;

/* With a thread for each panel, glibc's defaults would reserve 72 MB of address space for each. */
static void keep_threads_small()
{
	pthread_attr_t attributes;

	mallopt(M_ARENA_MAX, 1);
	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, 1 << 20);
	pthread_setattr_default_np(&attributes);
	pthread_attr_destroy(&attributes);
}

static int print_config(const config &settings)
{
	return write_all(STDOUT_FILENO, to_json(settings) + "\n") ? EXIT_SUCCESS : EX_IOERR;
}

static int serve(server_options options, config settings)
{
	/* A reader that leaves, or a limit on a file's size, must not end the daemon. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
	keep_threads_small();

	const int status = server(std::move(options), std::move(settings)).run();

	/* exit() would destroy the built-in models under a reload that is still reading them. */
	if (worker::any_abandoned())
		_exit(status);
	return status;
}

static int serve_simulation(const daemon_options &given, source_type source)
{
	const simulation wanted = describe_simulation(*given.model, source);

	if (given.check)
		return print_config(wanted.settings);
	prepare_simulation(wanted);
	log_info("in another terminal, try `glassctl text Hi` and `glassctl watch`");
	return serve({ wanted.config_path, given.speed.value_or(1) }, wanted.settings);
}

static int simulate_model(const daemon_options &given)
{
	const source_type source = best_simulated_source();
	const int status = serve_simulation(given, source);

	/* Only glassfb's attempt tells whether a container or a sandbox allows the mount. */
	if (source == source_type::virtual_fb && (status == EX_CONFIG || status == EXIT_FAILURE))
		return serve_simulation(given, source_type::file);
	return status;
}

static int run(int argc, char **argv)
{
	const daemon_options given = read_options(argc, argv);

	if (given.exit_status)
		return *given.exit_status;
	if (given.model)
		return simulate_model(given);

	server_options options{ given.config_path.value_or(default_config_path) };

	if (given.simulate)
		options.simulation_speed = given.speed.value_or(1);

	config settings = load_config(options.config_path, options.buses());

	return given.check ? print_config(settings)
			   : serve(std::move(options), std::move(settings));
}

int main(int argc, char **argv)
{
	try {
		return run(argc, argv);
	} catch (const config_error &failure) {
		/* With no prefix, editors can jump to FILE:LINE:COLUMN. */
		log_bare_error(failure.what());
		return EX_CONFIG;
	} catch (const std::exception &failure) {
		log_line(log_level::error, failure.what());
		return EXIT_FAILURE;
	}
}
