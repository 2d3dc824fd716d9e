// SPDX-License-Identifier: MIT
#include <getopt.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sysexits.h>

#include <csignal>
#include <filesystem>

#include "base/log.h"
#include "glassfb/kernel/keeper.h"
#include "glassfb/server.h"

using namespace glassd;

static constexpr const char *usage = R"(Usage: glassfb [-c FILE] [--clean | --keep]
Serves the virtual and kernel sources of glassd's configuration.

  -c, --config FILE  the configuration (default {})
      --clean        remove what a killed glassfb left behind, and exit
      --keep         on Linux 6.11 to 6.14, make the displays safe to unplug, and exit
  -h, --help         print this and exit
      --version      print the version and exit
)";

/* Before any thread starts, so that all of them inherit the mask. */
static unique_fd catch_signals()
{
	sigset_t caught;

	sigemptyset(&caught);
	for (const int number : { SIGHUP, SIGINT, SIGTERM })
		sigaddset(&caught, number);
	sigprocmask(SIG_BLOCK, &caught, nullptr);
	signal(SIGPIPE, SIG_IGN);

	unique_fd signals(signalfd(-1, &caught, SFD_NONBLOCK | SFD_CLOEXEC));
	if (!signals)
		fail_errno(errno, "cannot catch signals");
	return signals;
}

static int serve(const std::string &config_path)
{
	const unique_fd signals = catch_signals();

	umask(022);
	join_video_group();
	return server(config_path, load_config(config_path, bus_rule::optional)).run(signals.get());
}

int main(int argc, char **argv)
{
	static const option options[] = { { "config", required_argument, nullptr, 'c' },
					  { "clean", no_argument, nullptr, 'C' },
					  { "keep", no_argument, nullptr, 'K' },
					  { "help", no_argument, nullptr, 'h' },
					  { "version", no_argument, nullptr, 'V' },
					  {} };
	const char *config_path = default_config_path;
	bool clean = false;
	bool keep = false;

	try {
		for (int flag; (flag = getopt_long(argc, argv, "c:h", options, nullptr)) != -1;) {
			switch (flag) {
			case 'c':
				config_path = optarg;
				break;
			case 'C':
				clean = true;
				break;
			case 'K':
				keep = true;
				break;
			case 'h':
				fmt::print(usage, default_config_path);
				return EX_OK;
			case 'V':
				fmt::print("glassfb {}\n", GLASSD_VERSION);
				return EX_OK;
			default:
				log_error("see glassfb --help");
				return EX_USAGE;
			}
		}
		if (optind < argc) {
			log_error("unexpected argument '{}'; see glassfb --help", argv[optind]);
			return EX_USAGE;
		}
		if (keep)
			return keep_plugged_displays() ? EX_OK : EXIT_FAILURE;

		const std::string origin =
			std::filesystem::absolute(config_path).lexically_normal();

		if (!clean)
			return serve(origin);
		clear_dead_mounts(origin);
		clear_dead_claims();
		return EX_OK;
	} catch (const config_error &failure) {
		log_bare_error(failure.what());
		return EX_CONFIG;
	} catch (const std::exception &failure) {
		log_error("{}", failure.what());
		return EXIT_FAILURE;
	}
}
