// SPDX-License-Identifier: MIT
#include <sysexits.h>

#include <cstdio>

#include "base/error.h"
#include "base/log.h"
#include "command/list.h"

using namespace glassd;

/* In the order of --help. */
static std::vector<command> all_commands()
{
	return {
		setup_command(),       show_command(),	  text_command(),    qr_command(),
		clear_command(),       pattern_command(), status_command(),  watch_command(),
		snapshot_command(),    sync_command(),	  refresh_command(), set_command(),
		temperature_command(), reload_command(),  models_command(),  replay_command(),
		doctor_command(),
	};
}

int main(int argc, char **argv)
{
	try {
		return run_command_line(argc, argv, all_commands());
	} catch (const config_error &problem) {
		log_line(log_level::error, problem.what());
		return EX_CONFIG;
	} catch (const std::bad_alloc &) {
		std::fputs("glassctl: out of memory; try a smaller picture\n", stderr);
	} catch (const std::exception &problem) {
		log_line(log_level::error, problem.what());
	}
	return 1;
}
