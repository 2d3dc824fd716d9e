// SPDX-License-Identifier: MIT
#pragma once

#include "glassfb/kernel/claims.h"
#include "glassfb/kernel/console.h"
#include "glassfb/kernel/usb_link.h"
#include "glassfb/kernel/vhci.h"
#include "glassfb/privilege.h"

namespace glassd {

/* A kernel source, with what its panels add. */
struct display_settings {
	source_settings source;
	file_access access;
	std::vector<std::string> panels; /* each gets a link to the card */
	double max_fps = 0;
	bool has_greys = false; /* one of the panels has more than two */
	bool has_red = false;
	bool narrow = false; /* it is rgb565, and each of its panels is a TFT */
	capabilities needs = 0;
};

/* A display while it is plugged in: under its names, and with the console on it or off it. */
class plug {
public:
	/* What has happened to the nodes. */
	struct events {
		bool written = false;
		bool closed = false; /* by a writer, after any writing */
	};

	/* Returns when all is in place. `check` may throw, to end the wait. */
	plug(const display_settings &settings, const doorbell &news,
	     const std::function<void()> &check);
	~plug();

	usb_link &link() { return *link_; }
	const fb_node &fb() const { return *fb_; }
	const std::string &card() const { return card_; }
	std::string connector() const; /* such as USB-1 */

	/* Takes what can change while it is plugged in: the access, the panels and their rate. */
	void adjust(const display_settings &settings);

	/* How the console's cells are to be brought to two tones; nothing if they are not. */
	std::optional<console_style> two_tone_console() const;

	/* When it is readable, call take_events(). */
	int events_fd() const { return inotify_.get(); }
	events take_events();

	/* Throws if the display has come unplugged. */
	void check_link();

	/* Returns once the link's screen has all that the framebuffer shows. */
	void catch_up();

private:
	void watch(const std::string &path, u32 kinds) const;
	void place_console(const source_settings &source);
	void follow_new_framebuffer();
	void apply_access() const;

	/* Undone from the last: the console can leave only while the link answers. */
	usb_port port_;
	std::optional<fb_node> fb_;
	std::optional<usb_link> link_;
	std::optional<claims> claims_;
	std::optional<borrowed_console> console_;

	display_devices devices_;
	std::string card_;
	display_settings settings_;
	unique_fd inotify_;
};

} // namespace glassd
