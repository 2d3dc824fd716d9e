// SPDX-License-Identifier: MIT
#pragma once

/*
 * Between glassfb and glassd. Each framebuffer has a mailbox: shared memory that only glassfb can
 * write, with the framebuffer's status and its last finished frame. A packet on glassfb's socket
 * says no more than "look at the mailbox", so a late reader finds the newest frame and no queue.
 *
 *   glassfb: hello
 *   glassd:  watch KEY         glassfb: done, with the mailbox's descriptor; changed; changed; ...
 *   glassd:  explain PATH      glassfb: why it does not serve that
 *   glassd:  reload [start]    glassfb: done
 *
 * and for a kernel source:
 *
 *   glassd:  watch_display PATH    glassfb: done FBDEV CARD, with the mailbox; changed; ...
 *   glassd:  flush                 glassfb: done, once the mailbox has all that was drawn
 *   glassd:  draw DRAWING, pixels  glassfb: done, likewise
 *   glassd:  shown FRAME           only if the mailbox ends with display_notes
 *
 * and for a panel's touch screen, whose input device lasts as long as the connection:
 *
 *   glassd:  offer_touch SIZE PANEL    glassfb: done
 *   glassd:  touch CONTACT; touch CONTACT; ...
 *
 * A request that cannot be met is answered with the reason: in `failed` if waiting may help, and
 * otherwise in `refused`. One that glassfb does not know makes it hang up.
 */

#include <linux/ioctl.h>

#include <array>
#include <atomic>
#include <optional>
#include <string>
#include <string_view>

#include "base/file.h"
#include "base/mapping.h"
#include "base/unique_fd.h"
#include "base/units.h"
#include "image/damage.h"
#include "image/screen_layout.h"

namespace glassd {

/*
 * What `hello` holds. A glassd must get on with the glassfb that ran before an upgrade, so add
 * to this file only what either side can do without.
 */
inline constexpr std::string_view fb_protocol_version = "1";

/* With `reload`: a path that cannot be served is no reason to keep the last configuration. */
inline constexpr std::string_view fb_reload_at_start = "start";

/* Names a framebuffer to `watch`. Only those who may open the framebuffer can learn it. */
using fb_key = std::array<char, 16>;
inline constexpr unsigned fb_get_key = _IOR('F', 0xe0, fb_key);

/* Writes to this descriptor will not count as drawing, and fail once a client has drawn. */
inline constexpr unsigned fb_begin_restore = _IO('F', 0xe1);

struct fb_status {
	screen_layout layout;
	u32 offset = 0;	       /* of the visible screen in the file */
	u32 frames = 0;	       /* counts finished frames */
	bool exact = false;    /* the mailbox's frame lacks nothing that was stored by mapping */
	bool mappable = false; /* a client has the file open for reading and writing */
	bool blanked = false;
	bool drawn = false;
	grey_palette palette = {}; /* for 8 bits */
};

/* Of a kernel source. */
struct display_status {
	screen_layout layout;
	u32 frames = 0;
	std::array<rect, 16> changes = {}; /* what frame n changed is at n % 16 */
	int brightness = -1;		   /* in per cent, once a client has set it */
	bool blanked = false;
	bool drawn = false;

	/* Each rectangle counts as a frame. */
	void add_frame(const damage &changed);
	damage changed_since(u32 frame) const;

	bool operator==(const display_status &) const = default;
};

/* The rows of the area come in a memfd, without padding and in the mailbox's format. */
struct display_drawing {
	rect area;
	u32 restoring = 0; /* as for source::draw() */
};

inline std::string touch_device_name(const std::string &panel)
{
	return "glassd " + panel;
}

/* In the pixels of the panel's source. */
struct touch_contact {
	point at;
	u32 down = 0;
};

/* Guarded by a sequence count, so that glassfb never waits for a reader. Pixels follow it. */
template <typename Status>
class alignas(64) basic_mailbox {
public:
	/* Takes only those areas of the frame, which has the layout of the status. */
	void post(const Status &status, const u8 *frame = nullptr, const damage &areas = {});

	/* Each fails if it meets a post(), which a `changed` packet then follows. */
	std::optional<u32> read_status(Status &status) const;
	bool read_frame(u32 sequence, const screen_layout &layout, rect area, u8 *frame) const;

	bool posted_since(u32 sequence) const;

	/* Some of a frame has been written, but not all. No packet tells of this being set. */
	std::atomic<bool> unfinished = false;

private:
	std::atomic<u32> sequence_ = 0;
	Status status_;
};

/*
 * After room for all of the framebuffer's memory comes a colour_palette. An older glassfb has a
 * grey_palette of redness there, or nothing.
 */
using fb_mailbox = basic_mailbox<fb_status>;
using display_mailbox = basic_mailbox<display_status>;

/* What may follow the room for a display's pixels. It never changes. */
struct display_notes {
	std::array<char, 32> connector{};

	static std::size_t offset(size extent)
	{
		return sizeof(display_mailbox) + screen_layout{ extent, xrgb8888 }.bytes();
	}
};

static_assert(sizeof(fb_status) == 308 && sizeof(fb_mailbox) == 320, "fixed by the protocol");

/* The memory of a mailbox: whoever is sent the descriptor can only read it. */
struct mailbox_memory {
	mailbox_memory(std::size_t length, const std::string &path);

	unique_fd fd;
	mapping bytes;
};

enum class fb_message : char {
	none = 0,   /* nothing has arrived */
	closed = 1, /* nothing will */
	hello = 'h',
	watch = 'w',
	watch_display = 'W',
	explain = 'e',
	flush = 's',
	draw = 'p',
	shown = 'n',
	offer_touch = 'T',
	touch = 't',
	reload = 'r',
	done = 'd',
	failed = 'f',
	refused = 'x',
	changed = 'c',
};

struct fb_packet {
	fb_message type = fb_message::none;
	std::string body;
	unique_fd passed;
};

/* A plain structure as a packet's body. */
template <typename T>
std::string_view body_of(const T &value)
{
	return { reinterpret_cast<const char *>(&value), sizeof(value) };
}

/* Neither blocks. */
bool send_packet(int socket, fb_message type, std::string_view body = {}, int passed = -1);
fb_packet receive_packet(int socket);

/* What to tell poll(), so that it returns no sooner than the deadline, if there is one. */
int poll_timeout(std::optional<time_point> deadline);

/* Gives `none` at the deadline. */
fb_packet await_packet(int socket, time_point deadline);

unique_fd connect_fb_server(const std::string &server);

/* Whether a glassfb listens on this socket. One that is ending may take `patience` to show it. */
bool fb_server_answers(const std::string &server, milliseconds patience = 5s);

/*
 * Has glassfb read its configuration again, and returns once its framebuffers match that. Blocks
 * for at most `bound`, and throws glassfb's reason if it failed. `at_start`, a path that it cannot
 * serve troubles only the panels that show it.
 */
void reload_fb_server(const std::string &server, milliseconds bound, bool at_start);

} // namespace glassd
