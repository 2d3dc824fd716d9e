// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "fb/protocol.h"
#include "glassfb/kernel/plug.h"

namespace glassd {

/* Between a display and the glassds that watch it: finished frames out, their pictures in. */
class relay {
public:
	struct watcher {
		unique_fd socket;
		bool may_draw;
		bool paces = false; /* it has told of a frame that was shown */
	};

	relay(plug &display, const source_settings &source);

	/* The socket gets the mailbox, and a `changed` packet after each post to it. */
	void watch(watcher newcomer);

	/* Works until `interrupt` is rung. Throws if the display comes unplugged. */
	void run(const doorbell &news, const doorbell &interrupt);

private:
	std::optional<time_point> deadline();
	void note_events();
	damage tone_console(const gud_screen &screen, damage changed,
			    const std::optional<console_style> &style);
	void finish_frame(bool check, bool counts = true);
	bool answer(watcher &from);
	void note_shown(watcher &from, const fb_packet &packet);
	bool draw(const fb_packet &request);
	bool store(const display_drawing &drawing, byte_span rows);

	plug &plug_;
	mailbox_memory mailbox_;
	display_status status_;
	std::vector<watcher> watchers_;
	std::optional<console_style> style_; /* of the last frame */
	std::vector<u8> two_toned_;
	time_point listen_at_;	 /* for more writes */
	bool written_ = false;	 /* the node was, in this frame */
	bool unchecked_ = false; /* it may hold what the kernel will not send */
	bool rechecks_ = false;
};

} // namespace glassd
