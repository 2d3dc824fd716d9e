// SPDX-License-Identifier: MIT
#include "glassfb/kernel/relay.h"

#include <fcntl.h>
#include <poll.h>

#include <cstring>

#include "fb/fresh_screen.h"

namespace glassd {

static constexpr std::size_t max_watchers = 64;

/* dd makes a write of each row. The kernel merges the events that are not read at once. */
static constexpr milliseconds write_coalescing = 2ms;

relay::relay(plug &display, const source_settings &source)
	: plug_(display),
	  mailbox_(display_notes::offset(source.extent) + sizeof(display_notes), source.path)
{
	display_notes notes;

	new (mailbox_.bytes.data()) display_mailbox;
	plug_.connector().copy(notes.connector.data(), notes.connector.size() - 1);
	std::memcpy(mailbox_.bytes.data() + display_notes::offset(source.extent), &notes,
		    sizeof(notes));
	/* Plugging in sends a black screen, which nobody drew. */
	status_.drawn = source.console;
	finish_frame(false, false);
	if (!source.light_areas.empty()) {
		const screen_layout &layout = plug_.fb().layout();

		store({ layout.area(), true }, fresh_screen(source, layout.format));
	}
}

void relay::watch(watcher newcomer)
{
	if (watchers_.size() < max_watchers &&
	    send_packet(newcomer.socket.get(), fb_message::done,
			plug_.fb().path() + " " + plug_.card(), mailbox_.fd.get()))
		watchers_.push_back(std::move(newcomer));
}

std::optional<time_point> relay::deadline()
{
	return plug_.link().with_state([](auto &state) { return state.clock.deadline(); });
}

void relay::note_events()
{
	const plug::events seen = plug_.take_events();
	const time_point now = glassd::now();

	plug_.link().with_state([&](usb_link::state &state) {
		if (seen.written)
			state.clock.written(now);
		if (seen.closed)
			state.clock.writer_left(now);
	});
	written_ |= seen.written;
	unchecked_ |= seen.written || seen.closed;
	if (seen.written)
		listen_at_ = now + write_coalescing;
}

/* Brings two_toned_ up to date, if there is a style. Returns the area to post. */
damage relay::tone_console(const gud_screen &screen, damage changed,
			   const std::optional<console_style> &style)
{
	const screen_layout &layout = screen.layout;

	if (style != style_)
		changed = layout.area();
	style_ = style;
	if (!style || changed.empty())
		return changed;

	damage toned;

	two_toned_.resize(layout.bytes());
	for (const rect area : changed)
		toned.add(to_two_tones(layout.view_on(screen.pixels.data()), *style, area,
				       two_toned_.data()));
	return toned;
}

/* Unless it `counts`, what has changed is no client's drawing. */
void relay::finish_frame(bool check, bool counts)
{
	/* Pixels under way during a check may undo it, so the next frame gets one too. */
	if (check || unchecked_ || rechecks_)
		plug_.catch_up();
	rechecks_ = std::exchange(unchecked_, false);

	const std::optional<console_style> style = plug_.two_tone_console();
	const bool news = plug_.link().with_state([&](usb_link::state &state) {
		gud_screen &screen = state.device.screen;
		const display_status before = status_;
		const damage changed =
			tone_console(screen, std::exchange(screen.changed, {}), style);
		const bool written = std::exchange(written_, false);

		state.clock.finish(now());
		status_.layout = screen.layout;
		status_.blanked = screen.blanked;
		status_.brightness = screen.brightness.value_or(-1);
		status_.drawn |= written || (counts && !changed.empty());
		/* To write what was there is to draw too, as bistable glass may need to know. */
		if (written || !changed.empty())
			status_.add_frame(changed);
		state.pacer.note_posted(status_.frames);
		if (status_ == before)
			return false;
		reinterpret_cast<display_mailbox *>(mailbox_.bytes.data())
			->post(status_, style ? two_toned_.data() : screen.pixels.data(), changed);
		return true;
	});

	/* If a socket is full, its reader has reason enough to look. */
	if (news)
		for (const watcher &each : watchers_)
			send_packet(each.socket.get(), fb_message::changed);
}

bool relay::draw(const fb_packet &request)
{
	const fb_node &fb = plug_.fb();
	const size extent = fb.layout().extent;
	const int pixels = request.passed.get();
	display_drawing drawing;

	/* Only shared memory has seals, and to read any other file might wait. */
	if (request.body.size() != sizeof(drawing) || fcntl(pixels, F_GET_SEALS) < 0)
		return false;
	std::memcpy(static_cast<void *>(&drawing), request.body.data(), sizeof(drawing));

	const rect area = drawing.area;

	if (area.empty() || area.x < 0 || area.y < 0 || area.width > extent.width - area.x ||
	    area.height > extent.height - area.y)
		return false;

	const pixel_format &posted = status_.layout.format;
	std::vector<u8> rows(screen_layout{ area.extent(), posted }.bytes());

	if (posted.bits > fb.layout().format.bits ||
	    lseek(pixels, 0, SEEK_END) != std::ssize(rows) ||
	    pread(pixels, rows.data(), rows.size(), 0) != std::ssize(rows))
		return false;
	return store(drawing, rows);
}

bool relay::store(const display_drawing &drawing, byte_span rows)
{
	const fb_node &fb = plug_.fb();

	if (fb.overruled())
		return false;
	if (drawing.restoring) {
		note_events();
		finish_frame(true);
		if (status_.drawn)
			return false;
	}
	if (!fb.store(drawing.area, rows))
		return false;
	plug_.take_events();
	written_ = !drawing.restoring;
	unchecked_ = true;
	finish_frame(true, !drawing.restoring);
	return true;
}

/* Whoever may only read cannot slow other clients down. */
void relay::note_shown(watcher &from, const fb_packet &packet)
{
	u32 frame = 0;

	if (!from.may_draw || packet.body.size() != sizeof(frame))
		return;
	std::memcpy(&frame, packet.body.data(), sizeof(frame));
	from.paces = true;
	plug_.link().note_shown(frame);
}

/* False to hang up. */
bool relay::answer(watcher &from)
{
	const int socket = from.socket.get();
	const fb_packet request = receive_packet(socket);

	if (request.type == fb_message::shown) {
		note_shown(from, request);
		return true;
	}
	if (request.type == fb_message::draw)
		return send_packet(socket, from.may_draw && draw(request) ? fb_message::done
									  : fb_message::failed);
	if (request.type != fb_message::flush)
		return request.type == fb_message::none;
	note_events();
	finish_frame(true);
	return send_packet(socket, fb_message::done);
}

void relay::run(const doorbell &news, const doorbell &interrupt)
{
	std::vector<pollfd> wanted;

	for (;;) {
		const bool listening = now() >= listen_at_;

		wanted = { { interrupt.fd(), POLLIN, 0 },
			   { news.fd(), POLLIN, 0 },
			   { listening ? plug_.events_fd() : -1, POLLIN, 0 } };
		for (const watcher &each : watchers_)
			wanted.push_back({ each.socket.get(), POLLIN, 0 });
		if (poll(wanted.data(), wanted.size(),
			 poll_timeout(listening ? deadline() : listen_at_)) < 0)
			continue;
		if (wanted[0].revents)
			return;
		if (wanted[1].revents)
			news.clear();
		plug_.check_link();

		/* Always, so that no frame is judged finished while a write goes unheard of. */
		note_events();
		if (const auto due = deadline(); due && *due <= now())
			finish_frame(false);
		for (std::size_t i = watchers_.size(); i-- > 0;) {
			if (!wanted[3 + i].revents || answer(watchers_[i]))
				continue;
			if (watchers_[i].paces)
				plug_.link().note_shown(std::nullopt);
			watchers_.erase(watchers_.begin() + static_cast<std::ptrdiff_t>(i));
		}
	}
}

} // namespace glassd
