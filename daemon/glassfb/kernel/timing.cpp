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
	came_ = now;
	allowed_ = now;
	awaited_.reset();
	if (now < began_ + period_ && overlap(area, first_).empty())
		return due();

	began_ = std::clamp(began_ + period_, now, now + period_);
	allowed_ = began_;
	first_ = area;
	awaited_ = posted_;
	if (!awaits_bus())
		awaited_.reset();
	return due();
}

bool flip_pacer::awaits_bus() const
{
	return awaited_ && shown_ && static_cast<std::int32_t>(*awaited_ - *shown_) > 0;
}

time_point flip_pacer::due() const
{
	return awaits_bus() ? came_ + longest_hold : allowed_;
}

/* A glassd that is stopped holds up one flip, and then none until it speaks again. */
void flip_pacer::note_released(time_point now)
{
	if (awaits_bus() && now >= due())
		shown_.reset();
	if (awaited_)
		began_ = std::max(began_, now);
	awaited_.reset();
}

} // namespace glassd
