// SPDX-License-Identifier: MIT
#pragma once

#include <limits>

#include "panel/drawing.h"

namespace glassd {

/*
 * The drawings that lie over a panel's source, in its inks. Those that the source could not hold
 * stay until a client draws beneath them. Timed ones lie over those, the newest on top. Every place
 * is upright and within the margin, and no clock is read.
 */
class covers {
public:
	static constexpr u64 any_serial = std::numeric_limits<u64>::max();

	covers(const canvas_settings &glass, size window) : glass_(glass), window_(window) {}

	bool empty() const { return plain_.empty() && timed_.empty(); }
	bool any_plain() const { return !plain_.empty(); }
	int timed() const { return static_cast<int>(timed_.size()); }

	/* One that lasts for no time ends the timed ones within it. Throws if there are too many.
	 */
	void lay(drawing drawn, time_point now);

	/* These two leave timed ones alone. A cover of the whole window ends with any drawing. */
	void cut_out(rect area);
	void end_at(const damage &drawn);

	/* A cover's time runs from when the glass shows the picture that first had it. */
	void note_composed(u64 serial);
	void note_shown(u64 serial, time_point now);
	void note_awaited();
	std::optional<time_point> next_end() const;

	/* True if someone had waited for one of those whose time is up. */
	bool expire(time_point now);
	void end_timed() { end_timed(whole()); }

	/* From a panel that had other settings. An area that no longer fits is dropped. */
	void take_over(const covers &old, bool plain_too);

	/* Whether compose() has anything to do but for changes beneath. */
	bool changed() const { return !changed_.empty(); }

	/* Brings `out` up to date. Both kinds of damage are in dots of the glass. */
	damage compose(const frame &beneath, damage written, bool inverted, frame &out);

private:
	struct cover {
		point corner;
		image dots;
		rect drawn_in; /* before later drawings cut it up */

		rect area() const { return dots.area().moved(corner); }
	};

	struct timed_cover : cover {
		milliseconds lasts;
		u64 serial = any_serial;
		std::optional<time_point> until;
		bool awaited = false;
	};

	rect whole() const { return { 0, 0, window_.width, window_.height }; }
	void note_change(rect area);
	void end_timed(rect within);
	void lay_timed(cover over, milliseconds lasts, time_point now);
	template <typename Cover, typename Test>
	void end_if(std::vector<Cover> &list, Test ends);
	std::vector<cover> plain_for(size window) const;
	bool refit(cover &over, rect old_whole) const;
	void paste_plain(image &part, point corner) const;
	void overlay(frame &piece, rect place, bool inverted) const;

	canvas_settings glass_;
	size window_;
	std::vector<cover> plain_; /* these do not overlap */
	std::vector<timed_cover> timed_;
	damage changed_;
};

} // namespace glassd
