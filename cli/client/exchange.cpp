// SPDX-License-Identifier: MIT
#include "client/exchange.h"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>

#include "base/error.h"
#include "base/file.h"
#include "base/unique_fd.h"

namespace glassd {

static constexpr std::size_t max_answer = 16 << 20;

static const char *connect_remedy(int code)
{
	switch (code) {
	case EACCES:
	case EPERM:
		return "join the video group (sudo adduser $USER video) and log in again";
	case EAGAIN:
		return "it has too many clients or is stuck, so see its log";
	default:
		return "start it (sudo systemctl start glassd), or name its socket with -s";
	}
}

static unique_fd connect_to_daemon(const std::string &path, milliseconds timeout)
{
	/* On a Unix socket, this bounds connect() too. */
	timeval limit = {};
	limit.tv_sec = std::chrono::ceil<seconds>(timeout).count();

	unique_fd link(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
	if (!link || setsockopt(link.get(), SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof(limit)) < 0 ||
	    !connect_to(link.get(), path)) {
		const int code = errno;

		fail_with(code, "cannot reach glassd at {}: {}; {}", path, errno_text(code),
			  connect_remedy(code));
	}
	return link;
}

/* True once the line is whole. */
static bool receive_some(int link, std::string &answer)
{
	char block[16384];
	const ssize_t got = TEMP_FAILURE_RETRY(recv(link, block, sizeof(block), 0));

	if (got <= 0)
		throw error("glassd hung up without an answer; see its log (journalctl -u glassd)",
			    ECONNRESET);

	const char *end = std::find(block, block + got, '\n');
	answer.append(block, end - block);
	if (answer.size() > max_answer)
		fail("the answer is over the limit of {} bytes; is this glassd's socket?",
		     max_answer);
	return end != block + got;
}

std::optional<std::string> exchange_line(const std::string &path, const std::string &line,
					 milliseconds timeout, const std::function<void()> &waiting)
{
	const time_point deadline = now() + timeout;
	const unique_fd link = connect_to_daemon(path, timeout);
	std::string_view unsent = line;
	std::string answer;

	for (time_point now; (now = glassd::now()) < deadline;) {
		const auto slice = std::min(std::chrono::ceil<milliseconds>(deadline - now), 100ms);
		pollfd event = { link.get(), unsent.empty() ? short{ POLLIN } : short{ POLLOUT },
				 0 };

		if (poll(&event, 1, static_cast<int>(slice.count())) <= 0) {
			if (waiting)
				waiting();
		} else if (!unsent.empty()) {
			const ssize_t sent = send(link.get(), unsent.data(), unsent.size(),
						  MSG_NOSIGNAL | MSG_DONTWAIT);

			if (sent >= 0)
				unsent.remove_prefix(sent);
			else if (errno != EAGAIN)
				unsent = {}; /* it may have said why it hung up */
		} else if (receive_some(link.get(), answer)) {
			return answer;
		}
	}
	return std::nullopt;
}

} // namespace glassd
