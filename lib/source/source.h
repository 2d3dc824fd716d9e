// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>

#include "model/source_settings.h"

namespace glassd {

struct source_state {
	pixel_view view; /* data is null while there is no picture */
	bool blanked = false;
	bool drawn = false; /* a client has drawn, if only what was there */
	u32 drawings = 0; /* goes up as clients draw, be it what was there; not at the first look */
	std::string problem;  /* why it cannot be read, with the remedy; empty if it can */
	bool refused = false; /* the problem is no passing one: someone has to mend it */

	/* No pixel outside this changed in the last dispatch() or capture(). Unset: any may have.
	 */
	std::optional<rect> damage;

	/* A kernel source's own nodes, and its backlight in per cent once a client has set it. */
	std::string fbdev;
	std::string card;
	std::optional<int> brightness;
};

/*
 * Where pictures come from. A source never throws and never waits for its device: it states the
 * problem and keeps trying. While no change is possible, its descriptor stays quiet.
 */
class source {
public:
	virtual ~source() = default;

	/* The same for the source's life. Call dispatch() when it is readable. */
	virtual int fd() const = 0;

	/* Leaves fd() drained. True if the state, or a pixel of the view, may have changed. */
	virtual bool dispatch() = 0;

	/* The same, but looks now, without waiting for a frame's end or the next sample. */
	virtual bool capture() = 0;

	/* The view stays valid until the next call of any other member. */
	virtual const source_state &state() const = 0;

	/*
	 * Stores a picture as a client would; a capture() then shows it. With `restoring`, it does
	 * so only if no client has drawn, and does not count as drawing. False if nothing was
	 * stored, as for every source that mirrors a kernel display.
	 */
	virtual bool draw(const grey_image &picture, int x, int y, bool restoring) = 0;
};

/* `server` is glassfb's socket, on which it tells of its clients' doings. */
std::unique_ptr<source> open_source(const source_settings &settings, const std::string &server);

} // namespace glassd
