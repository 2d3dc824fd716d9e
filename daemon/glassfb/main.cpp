// SPDX-License-Identifier: MIT
#include <sys/stat.h>
#include <sysexits.h>

#include <csignal>
#include <filesystem>

#include "base/program.h"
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

static int serve(const std::string &config_path)
{
	const unique_fd signals = catch_signals({ SIGHUP, SIGINT, SIGTERM });

	signal(SIGPIPE, SIG_IGN);
	umask(022);
	join_video_group();
	return server(config_path, load_config(config_path, bus_rule::optional)).run(signals.get());
}

int main(int argc, char **argv)
{
	std::optional<std::string> config, clean, keep;
	const std::vector<flag> flags = { { "config", &config, true },
					  { "clean", &clean },
					  { "keep", &keep } };
	const auto run = [&]() -> int {
		if (keep)
			return keep_plugged_displays() ? EX_OK : EXIT_FAILURE;

		const std::string origin =
			std::filesystem::absolute(config.value_or(default_config_path))
				.lexically_normal();

		if (!clean)
			return serve(origin);
		clear_dead_mounts(origin);
		clear_dead_claims();
		return EX_OK;
	};

	return run_main({ "glassfb", fmt::format(usage, default_config_path), flags, {}, run },
			argc, argv);
}
