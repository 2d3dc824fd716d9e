// SPDX-License-Identifier: MIT
#include "fb/server.h"

#include <cctype>

#include "base/error.h"
#include "fb/protocol.h"

namespace glassd {

bool fb_server_answers(const std::string &server, milliseconds patience)
{
	try {
		/* One that has been told to end still takes connections, but never says hello. */
		const unique_fd link = connect_fb_server(server);

		return await_packet(link.get(), now() + patience).type != fb_message::closed;
	} catch (const error &failure) {
		return failure.code() == EAGAIN; /* its queue is full */
	}
}

/* "FILE:LINE:COLUMN: ..." */
static bool names_a_place(const std::string &message)
{
	const std::size_t end = message.find(": ");

	return end != std::string::npos && end > 0 && message.find(':') < end &&
	       std::isdigit(static_cast<unsigned char>(message[end - 1]));
}

void reload_fb_server(const std::string &server, milliseconds bound, bool at_start)
{
	const time_point deadline = now() + bound;
	const unique_fd link = connect_fb_server(server);
	fb_packet answer = await_packet(link.get(), deadline);

	if (answer.type == fb_message::hello &&
	    send_packet(link.get(), fb_message::reload, at_start ? fb_reload_at_start : ""))
		answer = await_packet(link.get(), deadline);
	if (answer.type == fb_message::failed && names_a_place(answer.body))
		fail("the running glassfb cannot read what glassd can, and may be older; restart "
		     "it, as with `systemctl restart glassfb`. It says: {}",
		     answer.body);
	if (answer.type == fb_message::failed)
		throw error(answer.body);
	if (answer.type != fb_message::done)
		fail("glassfb did not answer the request to reload; see its log, or restart it");
}

} // namespace glassd
