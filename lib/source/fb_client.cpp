// SPDX-License-Identifier: MIT
#include "source/fb_client.h"

#include <algorithm>

namespace glassd {

fb_client::fb_client(source_settings settings, std::string server)
	: settings_(std::move(settings)), server_(std::move(server))
{
	state_.problem = "waiting for glassfb to answer at " + server_;
	wakeup_.restart(1ns);
}

bool fb_client::update(bool at_once, bool timed)
{
	try {
		if (!link_) {
			if (!timed)
				return false;
			link_ = connect_fb_server(server_);
			wakeup_.watch(link_.get());
			wakeup_.every(0s);
		}
		receive();
		if (!mailbox_)
			return false;

		const bool changed = look(at_once || !state_.view.data);

		if (state_.view.data) {
			state_.problem.clear();
			state_.refused = false;
		}
		return changed;
	} catch (const error &failure) {
		return disconnect(failure);
	}
}

bool fb_client::disconnect(const error &failure)
{
	const bool changed = failure.what() != state_.problem;

	forget();
	link_.reset();
	mailbox_ = {};
	state_ = { .drawings = state_.drawings,
		   .problem = failure.what(),
		   .refused = dynamic_cast<const source_refused *>(&failure) != nullptr };
	wakeup_.restart(retry_);
	retry_ = std::min(retry_ * 5 / 4, last_retry);
	return changed;
}

void fb_client::receive()
{
	for (;;) {
		const fb_packet packet = receive_packet(link_.get());
		const int mailbox = packet.passed.get();

		switch (packet.type) {
		case fb_message::none:
			return;
		case fb_message::changed:
			break;
		case fb_message::hello:
			if (packet.body != fb_protocol_version)
				fail("the running glassfb is of another version than glassd; "
				     "restart both");
			ask_for_mailbox();
			break;
		case fb_message::done:
			mailbox_ = mapping(mailbox, std::max<off_t>(lseek(mailbox, 0, SEEK_END), 0),
					   PROT_READ);
			if (!mailbox_)
				fail_errno(errno, "cannot map the status of {}", settings_.path);
			retry_ = first_retry;
			attached(packet.body);
			break;
		case fb_message::failed:
			fail("{}: {}", settings_.path, packet.body);
		case fb_message::refused:
			throw source_refused(packet.body);
		default:
			fail("glassfb has stopped serving {}; waiting for it to return",
			     settings_.path);
		}
	}
}

} // namespace glassd
