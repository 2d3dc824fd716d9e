// SPDX-License-Identifier: MIT
#include "glassd/server/fb_child.h"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <thread>

#include "base/error.h"
#include "fb/protocol.h"

namespace glassd {

fb_child::fb_child(const std::string &config_path)
{
	const std::string program =
		std::filesystem::read_symlink("/proc/self/exe").replace_filename("glassfb");
	const pid_t parent = getpid();

	if (access(program.c_str(), X_OK) < 0)
		fail("cannot run {}: {}; install it beside glassd, or use `type: file` sources",
		     program, errno_text(errno));

	pid_ = fork();
	if (pid_ < 0)
		fail_errno(errno, "cannot start {}", program);
	if (pid_ > 0)
		return;

	/* In a group of its own, it outlasts a Ctrl-C until the panels have finished. */
	setpgid(0, 0);
	signal(SIGTERM, SIG_DFL);
	signal(SIGTTOU, SIG_IGN);
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (getppid() == parent)
		execl(program.c_str(), "glassfb", "-c", config_path.c_str(), nullptr);
	_exit(127);
}

std::optional<int> fb_child::reap()
{
	int status = 0;

	if (pid_ <= 0 || waitpid(pid_, &status, WNOHANG) != pid_)
		return std::nullopt;
	pid_ = 0;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

callback fb_child::awaiting(const std::string &socket, seconds bound) const
{
	return [pid = pid_, socket, deadline = now() + bound] {
		while (!fb_server_answers(socket)) {
			if (kill(pid, 0) < 0 || now() > deadline)
				fail("glassfb cannot serve the framebuffers; glassd's log says "
				     "why");
			std::this_thread::sleep_for(20ms);
		}
	};
}

fb_child::~fb_child()
{
	for (const int signal : { SIGTERM, SIGKILL }) {
		if (pid_ > 0)
			kill(pid_, signal);
		for (auto waited = 0ms; pid_ > 0 && !reap() && waited < 10s; waited += 5ms)
			std::this_thread::sleep_for(5ms);
	}
}

} // namespace glassd
