// SPDX-License-Identifier: MIT
#include "source/fb_client.h"

#include <algorithm>

#include "image/fit.h"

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

		if (state_.view.data)
			return look(at_once);
		look(true);
		if (state_.view.data)
			take_up();
		return state_.view.data != nullptr;
	} catch (const error &failure) {
		return disconnect(failure);
	}
}

static image copy_of(const pixel_view &view)
{
	return resized(view, view.area().extent(),
		       view.format.bits > 8 ? colours::rgb : colours::grey_red);
}

/* A glassfb that has been started again gets the last picture, unless a client has been quicker. */
void fb_client::take_up()
{
	const size extent{ state_.view.width, state_.view.height };
	const u32 drawings = state_.drawings;

	state_.problem.clear();
	state_.refused = false;
	damage_ = damage::all();
	if (!last_)
		return;
	if (state_.drawn) {
		state_.drawings += copy_of(state_.view) != *last_;
	} else if (last_->extent() == extent && draw(*last_, {}, true)) {
		look(true);
		state_.drawn = true;
		state_.drawings = drawings;
	}
	if (state_.drawn)
		last_.reset();
}

bool fb_client::disconnect(const error &failure)
{
	const bool changed = failure.what() != state_.problem;

	if (state_.drawn)
		last_ = copy_of(state_.view);
	else if (state_.view.data && !last_)
		last_.emplace();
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
