// SPDX-License-Identifier: MIT
#include "base/program.h"

#include <getopt.h>
#include <sys/signalfd.h>
#include <sysexits.h>

#include <csignal>

#include "base/error.h"
#include "base/log.h"

namespace glassd {

unique_fd catch_signals(std::initializer_list<int> numbers)
{
	sigset_t caught;

	sigemptyset(&caught);
	for (const int number : numbers)
		sigaddset(&caught, number);

	unique_fd signals(signalfd(-1, &caught, SFD_NONBLOCK | SFD_CLOEXEC));
	if (!signals)
		fail_errno(errno, "cannot catch signals");
	sigprocmask(SIG_BLOCK, &caught, nullptr);
	return signals;
}

/* False after the help or the version. */
static bool read_flags(const program &self, int argc, char **argv)
{
	constexpr int first = 256;
	std::vector<option> options = { { "help", 0, nullptr, 'h' },
					{ "version", 0, nullptr, 'V' } };

	for (int i = 0; i < std::ssize(self.flags); i++)
		options.push_back(
			{ self.flags[i].name, self.flags[i].takes_value, nullptr, first + i });
	options.emplace_back();
	for (int found; (found = getopt_long(argc, argv, ":c:h", options.data(), nullptr)) != -1;) {
		if (found == ':')
			fail("{} needs a value", argv[optind - 1]);
		if (found == '?')
			fail("there is no option '{}'", argv[optind - 1]);
		if (found == 'h' || found == 'V') {
			fmt::print("{}", found == 'h' ? self.usage
						      : fmt::format("{} {}\n", self.name,
								    GLASSD_VERSION));
			return false;
		}
		*self.flags[found == 'c' ? 0 : found - first].given = optarg ? optarg : "";
	}
	if (optind < argc)
		fail("unexpected argument '{}'", argv[optind]);
	if (self.check)
		self.check();
	return true;
}

int run_main(const program &self, int argc, char **argv)
try {
	try {
		if (!read_flags(self, argc, argv))
			return EX_OK;
	} catch (const error &mistake) {
		log_error("{}; see {} --help", mistake.what(), self.name);
		return EX_USAGE;
	}
	return self.run();
} catch (const config_error &failure) {
	/* With no prefix, editors can jump to FILE:LINE:COLUMN. */
	log_bare_error(failure.what());
	return EX_CONFIG;
} catch (const std::exception &failure) {
	log_error("{}", failure.what());
	return EXIT_FAILURE;
}

} // namespace glassd
