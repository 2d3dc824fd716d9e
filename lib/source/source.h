// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "image/damage.h"
#include "model/source_settings.h"
#include "source/wakeup.h"

namespace glassd {

struct source_state {
	pixel_view view; /* data is null while there is no picture */
	bool blanked = false;
	bool drawn = false; /* a client has drawn, if only what was there */
	u32 drawings = 0; /* goes up as clients draw, be it what was there; not at the first look */
	std::string problem;  /* why it cannot be read, with the remedy; empty if it can */
	bool refused = false; /* the problem is no passing one: someone has to mend it */

	/* A kernel source's own nodes, and its backlight in per cent once a client has set it. */
	std::string fbdev;
	std::string card;
	std::string connector;
	std::optional<int> brightness;
	u32 frame = 0; /* its count of the frame in the view */
};

/*
 * Where pictures come from. A source never throws: it states the problem and keeps trying. While no
 * change is possible, its descriptor stays quiet. Any call but its constructor may wait for a file
 * or for glassfb, without bound.
 */
class source {
public:
	virtual ~source() = default;

	/* The same for the source's life. Call dispatch() when it is readable. */
	int fd() const { return wakeup_.fd(); }

	/* Leaves fd() drained. True if the state, or a pixel of the view, may have changed. */
	virtual bool dispatch() = 0;

	/* Whether the next dispatch() is sure to wait for nothing. */
	virtual bool prompt() const { return false; }

	/* As dispatch(), but looks now, without waiting for a frame's end or the next sample. */
	virtual bool capture() = 0;

	/*
	 * Stores a picture as a client would; a capture() then shows it. With `restoring`, it does
	 * so only if no client has drawn, and does not count as drawing. False if nothing was
	 * stored, as for every source that mirrors a kernel display.
	 */
	virtual bool draw(const image &picture, point corner, bool restoring) = 0;

	/* That `frame` has left the bus, or needs no sending. This never waits. */
	virtual void note_shown(u32 /* frame */) {}

	/* The view stays valid until the next call of one of the above. */
	const source_state &state() const { return state_; }

	/* The pixels that have changed since the last call. */
	damage take_damage() { return std::exchange(damage_, {}); }

protected:
	wakeup wakeup_;
	source_state state_;
	damage damage_;
};

/* `server` is glassfb's socket, on which it tells of its clients' doings. */
std::unique_ptr<source> open_source(const source_settings &settings, const std::string &server);

std::unique_ptr<source> open_virtual_source(const source_settings &settings,
					    const std::string &server);
std::unique_ptr<source> open_kernel_source(const source_settings &settings,
					   const std::string &server);
std::unique_ptr<source> open_file_source(const source_settings &settings);
std::unique_ptr<source> open_fbdev_source(const source_settings &settings);
std::unique_ptr<source> open_drm_source(const source_settings &settings);

} // namespace glassd
