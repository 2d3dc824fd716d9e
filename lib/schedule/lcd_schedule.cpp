// SPDX-License-Identifier: MIT
#include "schedule/lcd_schedule.h"

#include <algorithm>

namespace glassd {

static constexpr time_point never = time_point::max();

lcd_schedule::lcd_schedule(const model &module, const settings &given, time_point now)
	: module_(module), settings_(given), activity_{ .started = now, .changed = now }
{
}

void lcd_schedule::observe(const wishes &wanted, time_point now)
{
	const bool unblanked = wishes_.blanked && !wanted.blanked;

	if (unblanked || wanted.brightness != wishes_.brightness || wanted.serial != wishes_.serial)
		activity_.changed = now;
	activity_.changed = std::max(activity_.changed, wanted.controls.adjusted_at);
	activity_.power = wanted.controls.power;
	if (wanted.blanked != wishes_.blanked)
		activity_.blanked = wanted.blanked ? std::optional(now) : std::nullopt;
	wishes_ = wanted;
}

lcd_schedule::look lcd_schedule::look_at(time_point now) const
{
	const saver_verdict saving = judge_activity(settings_.saver, activity_, now);
	const lighting full{ wishes_.controls.contrast,
			     wishes_.controls.backlight && !wishes_.blanked };
	const auto dim_to = saving.dimmed ? std::optional(settings_.saver.dim_to) : std::nullopt;

	if (!saving.powered)
		return {};
	return { .powered = true,
		 .enabled = !wishes_.blanked,
		 .dimmed = saving.dimmed,
		 .light = lower_lighting(module_, full, wishes_.brightness, dim_to),
		 .shift = saving.shift,
		 .serial = wishes_.serial };
}

time_point lcd_schedule::repair_at() const
{
	if (!settings_.repair_interval || !sent_.powered)
		return never;
	return repaired_at_ + *settings_.repair_interval;
}

bool lcd_schedule::take_frame(bool hurried, time_point now)
{
	/* What is drawn while the power is off waits in the source. */
	if (!activity_.power || (now < next_frame_at_ && !hurried))
		return false;
	next_frame_at_ = now + settings_.frame_period;
	return true;
}

lcd_schedule::job lcd_schedule::begin(const look &wanted, bool repair, time_point now)
{
	const job begun{ wanted, fresh_ || sent_.powered,
			 repair && !fresh_ && sent_.powered && wanted.powered };

	if (begun.repair || fresh_ || !begun.was_powered)
		repaired_at_ = now;
	sent_ = wanted;
	return begun;
}

std::optional<lcd_schedule::job> lcd_schedule::start(time_point now)
{
	const look wanted = look_at(now);
	const bool repair = repair_asked_ || now >= repair_at();

	repair_asked_ = false;
	if (fresh_ || wanted != sent_ || (repair && wanted.powered))
		return begin(wanted, repair, now);
	return std::nullopt;
}

lcd_schedule::job lcd_schedule::start_last(bool switch_off, time_point now)
{
	return begin(switch_off || wishes_.blanked ? look{} : look_at(now), false, now);
}

std::optional<time_point> lcd_schedule::wake(bool stale, bool bus_free, time_point now) const
{
	const saver_verdict saving = judge_activity(settings_.saver, activity_, now);
	time_point soonest = stale && activity_.power ? next_frame_at_ : never;

	if (bus_free)
		soonest = std::min({ soonest, repair_at(), saving.until.value_or(never) });
	return soonest == never ? std::nullopt : std::optional(soonest);
}

} // namespace glassd
