// SPDX-License-Identifier: MIT
#include "glassfb/waiting.h"

#include <spawn.h>
#include <sys/wait.h>

#include <csignal>
#include <thread>

#include "glassfb/watchdog.h"

namespace glassd {

static constexpr seconds program_bound = 30s;

bool comes_true(milliseconds bound, const std::function<bool()> &condition)
{
	const time_point deadline = now() + bound;

	while (!condition()) {
		if (now() > deadline)
			return false;
		feed_watchdog();
		std::this_thread::sleep_for(20ms);
	}
	return true;
}

bool run_program(const std::vector<std::string> &words, const std::string &variable)
{
	char *const envp[] = { const_cast<char *>(variable.c_str()), nullptr };
	std::vector<char *> argv(words.size() + 1);
	pid_t child = 0;
	int status = -1;

	for (std::size_t i = 0; i < words.size(); i++)
		argv[i] = const_cast<char *>(words[i].c_str());
	if (posix_spawnp(&child, argv[0], nullptr, nullptr, argv.data(), envp) != 0)
		return false;
	if (!comes_true(program_bound, [&] { return waitpid(child, &status, WNOHANG) != 0; }))
		kill(child, SIGKILL);
	return status == 0;
}

} // namespace glassd
