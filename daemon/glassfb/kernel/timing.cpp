// SPDX-License-Identifier: MIT
#include "glassfb/kernel/timing.h"

#include <algorithm>

namespace glassd {

/* gud gives a transfer up after 3 s. */
static constexpr seconds longest_hold = 1s;

frame_end::signs &frame_clock::note(time_point now)
{
	if (!end_.begun()) {
		seen_ = { .written = false };
		swept_ = 0;
	}
	end_.note(now);
	return seen_;
}

void frame_clock::sent(rect area, time_point now)
{
	note(now).complete |= area.extent() == extent_;

	const int swept = swept_.value_or(-1);
	/* A piece may begin in the row in which the last one ended. */
	const bool goes_on = (area.y == swept || area.y + 1 == swept) && (swept > 0 || area.x == 0);

	swept_.reset();
	if (goes_on && (area.width == extent_.width || area.height == 1))
		swept_ = area.bottom();
}

void frame_clock::written(time_point now)
{
	note(now).written = true;
	seen_.writer_stays = true;
}

std::optional<time_point> frame_clock::deadline() const
{
	frame_end::signs seen = seen_;

	seen.complete |= swept_ == extent_.height && !seen.writer_stays;
	seen.sweeping = swept_ > 0 && swept_ < extent_.height;
	return end_.deadline(seen);
}

void flip_pacer::set_rate(double frames_a_second)
{
	period_ = std::min<nanoseconds>(
		std::chrono::duration_cast<nanoseconds>(1s / frames_a_second), longest_hold);
}

/* One flip may come as several areas. It is the next one when the same place comes again. */
time_point flip_pacer::release(rect area, time_point now)
{
	if (now < began_ + period_ && overlap(area, first_).empty())
		return now;
	began_ = std::clamp(began_ + period_, now, now + period_);
	first_ = area;
	return began_;
}

} // namespace glassd
