// SPDX-License-Identifier: MIT
#include <sys/socket.h>

#include <cstring>
#include <vector>

#include "source/fb_client.h"
#include "source/screen_copy.h"

namespace glassd {
namespace {

/*
 * A display that glassfb has plugged into the kernel. All goes through glassfb, since even to open
 * the node waits for locks that a client holds while its frame is being paced.
 */
class kernel_source final : public fb_client {
public:
	kernel_source(const source_settings &settings, const std::string &server)
		: fb_client(settings, server)
	{
	}

	bool prompt() const override { return state_.view.data != nullptr; }
	bool capture() override;
	bool draw(const image &picture, point corner, bool restoring) override;
	void note_shown(u32 frame) override;

private:
	static constexpr seconds answer_bound = 5s;

	void ask_for_mailbox() override;
	void attached(const std::string &nodes) override;
	bool look(bool at_once) override;
	void forget() override;

	bool read_mailbox(display_status &status);
	bool ask(fb_message request, std::string_view body = {}, int passed = -1);

	screen_layout layout_;
	std::vector<u8> pixels_;
	std::optional<u32> frames_seen_;
	std::optional<u32> frame_told_;
	bool paces_ = false; /* this glassfb knows `shown` */
};

void kernel_source::ask_for_mailbox()
{
	send_packet(link_.get(), fb_message::watch_display, settings_.path);
}

void kernel_source::attached(const std::string &nodes)
{
	const std::size_t space = nodes.find(' ');

	state_.fbdev = nodes.substr(0, space);
	state_.card = nodes.substr(space + 1);

	const std::size_t offset = display_notes::offset(settings_.extent);
	display_notes notes;

	paces_ = mailbox_.size() >= offset + sizeof(notes);
	if (paces_)
		std::memcpy(&notes, mailbox_.data() + offset, sizeof(notes));
	notes.connector.back() = 0;
	state_.connector = notes.connector.data();
}

void kernel_source::forget()
{
	frames_seen_.reset();
	frame_told_.reset();
	paces_ = false;
}

/* A frame of an earlier glassfb's count may lie ahead of this one's. */
void kernel_source::note_shown(u32 frame)
{
	if (!paces_ || frame == frame_told_ || static_cast<std::int32_t>(frame - state_.frame) > 0)
		return;
	if (send_packet(link_.get(), fb_message::shown, body_of(frame)))
		frame_told_ = frame;
}

/* False if it met a post. Whatever that has torn lies within what the next attempt reads. */
bool kernel_source::read_mailbox(display_status &status)
{
	const auto &mailbox = *reinterpret_cast<const display_mailbox *>(mailbox_.data());
	const std::optional<u32> sequence = mailbox.read_status(status);

	if (!sequence)
		return false;
	if (status.layout.extent != settings_.extent ||
	    sizeof(mailbox) + status.layout.bytes() > mailbox_.size())
		fail("glassfb describes {} otherwise; reload it with this configuration",
		     settings_.path);
	if (layout_ != status.layout)
		frames_seen_.reset();
	layout_ = status.layout;
	pixels_.resize(layout_.bytes());

	const damage changed = frames_seen_ ? status.changed_since(*frames_seen_) : damage::all();

	damage_.add(changed);
	for (const rect area : changed.within(layout_.area()))
		if (!mailbox.read_frame(*sequence, layout_, area, pixels_.data()))
			return false;
	frames_seen_ = status.frames;
	return true;
}

bool kernel_source::look(bool)
{
	const std::optional<u32> frames_before = frames_seen_;
	display_status status;

	wakeup_.every(0s);
	/* After a post comes a packet, and so another look. */
	if (read_mailbox(status) || read_mailbox(status)) {
		state_.drawings +=
			status.drawn && state_.view.data && frames_before != frames_seen_;
		state_.drawn |= status.drawn;
		state_.frame = status.frames;
		state_.blanked = status.blanked;
		state_.brightness =
			status.brightness < 0 ? std::nullopt : std::optional(status.brightness);
	} else if (!state_.view.data) {
		return false;
	}
	state_.view = layout_.view_on(pixels_.data());
	return true;
}

/* Whether glassfb did it. One that does not answer is hung up on, and so becomes the problem. */
bool kernel_source::ask(fb_message request, std::string_view body, int passed)
{
	const time_point deadline = now() + answer_bound;
	fb_message answer = fb_message::changed;

	/* Room for the answer is made first. The timer stands in for the news that goes with it. */
	while (receive_packet(link_.get()).type == fb_message::changed)
		;
	wakeup_.restart(1ms);
	if (send_packet(link_.get(), request, body, passed))
		while (answer == fb_message::changed && now() < deadline)
			answer = await_packet(link_.get(), deadline).type;
	if (answer != fb_message::done && answer != fb_message::failed)
		shutdown(link_.get(), SHUT_RDWR);
	return answer == fb_message::done;
}

bool kernel_source::capture()
{
	if (mailbox_)
		ask(fb_message::flush);
	return fb_client::capture();
}

bool kernel_source::draw(const image &picture, point corner, bool restoring)
{
	const display_drawing drawing{ { corner.x, corner.y, picture.width, picture.height },
				       restoring };
	const unique_fd pixels(memfd_create("picture", MFD_CLOEXEC));

	return state_.view.data && !(restoring && state_.drawn) &&
	       store_picture(pixels.get(), 0, { picture.extent(), layout_.format }, picture, {}) &&
	       ask(fb_message::draw, body_of(drawing), pixels.get());
}

} // namespace

std::unique_ptr<source> open_kernel_source(const source_settings &settings,
					   const std::string &server)
{
	return std::make_unique<kernel_source>(settings, server);
}

} // namespace glassd
