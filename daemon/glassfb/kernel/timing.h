// SPDX-License-Identifier: MIT
#pragma once

/* When a display's frames end, and how fast they may come. Neither reads a clock. */

#include "fb/frame_end.h"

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
	void writer_left(time_point now) { note(now).writer_stays = false; }

	/* More is likely to follow a change of blanking or brightness, as in a change of mode. */
	void switched(time_point now) { note(now).written = true; }

	/* When to take the frame as finished; nothing if none has begun. */
	std::optional<time_point> deadline() const;

	void finish(time_point now) { seen_.written ? end_.finish_written(now) : end_.finish(); }

private:
	frame_end::signs &note(time_point now);

	size extent_;
	frame_end end_{ source_type::kernel };
	frame_end::signs seen_;
	std::optional<int> swept_; /* rows, while all areas have run down from the top */
};

/*
 * A KMS client's flip ends when its pixels are acknowledged, so that can hold it to a rate, and
 * until the frames before it have left a panel's bus.
 */
class flip_pacer {
public:
	void set_rate(double frames_a_second);

	/* By the mailbox's count. Without `shown`, no panel tells, and the rate alone holds. */
	void note_posted(u32 frame) { posted_ = frame; }
	void note_shown(std::optional<u32> frame) { shown_ = frame; }

	/* An area has just come. When to acknowledge it, unless note_shown() makes that sooner. */
	time_point release(rect area, time_point now);
	time_point due() const;
	void note_released(time_point now);

private:
	bool awaits_bus() const;

	u32 posted_ = 0;
	std::optional<u32> shown_;
	std::optional<u32> awaited_; /* by the area that is held */
	time_point came_;
	time_point allowed_; /* by the rate */

	nanoseconds period_ = 0ns;
	time_point began_; /* the current period */
	rect first_;	   /* the area that began it */
};

} // namespace glassd
