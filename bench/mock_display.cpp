// SPDX-License-Identifier: MIT
#include "mock_display.h"

#include <sys/socket.h>

#include <new>

#include "base/error.h"

namespace glassd {

mock_display::mock_display(const std::string &socket_path, const screen_layout &layout)
	: status_{ .layout = layout, .drawn = true }
{
	const std::size_t length = sizeof(display_mailbox) + layout.bytes();
	const unique_fd listener = listen_at(socket_path, SOCK_SEQPACKET, 0600);
	const unique_fd mailbox(memfd_create("mailbox", MFD_CLOEXEC));

	if (ftruncate(mailbox.get(), length) < 0)
		fail_errno(errno, "cannot serve {}", socket_path);
	memory_ = mapping(mailbox.get(), length, PROT_READ | PROT_WRITE);
	if (!memory_)
		fail_errno(errno, "cannot map a mailbox");
	mailbox_ = new (memory_.data()) display_mailbox;
	mailbox_->post(status_);

	source_ =
		open_source({ .type = source_type::kernel, .extent = layout.extent }, socket_path);
	source_->capture();
	unlink(socket_path.c_str());
	link_.reset(accept(listener.get(), nullptr, nullptr));
	send_packet(link_.get(), fb_message::hello, fb_protocol_version);
	send_packet(link_.get(), fb_message::done, "fb card", mailbox.get());
	source_->dispatch();
	if (!source_->state().view.data)
		fail("{}", source_->state().problem);
}

void mock_display::post(const u8 *screen, const damage &areas)
{
	status_.add_frame(areas);
	mailbox_->post(status_, screen, areas);
	send_packet(link_.get(), fb_message::changed);
}

source &mock_display::take()
{
	source_->dispatch();
	return *source_;
}

} // namespace glassd
