// SPDX-License-Identifier: MIT
#pragma once

/* When a display's frames end, and how fast they may come. Neither reads a clock. */

#include <optional>

#include "image/image.h"

namespace glassd {

/*
 * The kernel sends pixels while a client is still drawing, and tells of no frame's end. Of a
 * write() it tells only the time: the area comes later, merged with others, or never.
 */
class frame_clock {
public:
	explicit frame_clock(size extent) : extent_(extent) {}

	void sent(rect area, time_point now);
	void written(time_point now);
	void writer_left(time_point now);

	/* More is likely to follow a change of blanking or brightness, as in a change of mode. */
	void switched(time_point now) { note(now).patient = true; }

	/* When to take the frame as finished; nothing if none has begun. */
	std::optional<time_point> deadline() const;

	void finish(time_point now);

private:
	struct unfinished_frame {
		time_point first;
		time_point last;
		bool patient = false;
		bool whole = false;
		bool writer_stays = false;
		std::optional<int> swept = 0; /* rows, while all areas have run down from the top */
	};

	unfinished_frame &note(time_point now);

	size extent_;
	std::optional<unfinished_frame> frame_;
	time_point animated_until_; /* a writer has shown that it never pauses for long */
};

/* A KMS client's flip ends when its pixels are acknowledged, so that can hold it to a rate. */
class flip_pacer {
public:
	void set_rate(double frames_a_second);

	/* When to acknowledge an area that has just come. */
	time_point release(rect area, time_point now);

private:
	nanoseconds period_ = 0ns;
	time_point began_; /* the current period */
	rect first_;	   /* the area that began it */
};

} // namespace glassd
