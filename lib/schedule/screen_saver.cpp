// SPDX-License-Identifier: MIT
#include "schedule/screen_saver.h"

#include <algorithm>

#include "image/canvas.h"

namespace glassd {

/* Snakes through every place in the square and back again, so that no step is more than a dot. */
static point shift_at_step(int most, long long step)
{
	const int side = most + 1;
	const int last = side * side - 1;
	const int phase = static_cast<int>(step % (2LL * last));
	const int place = std::min(phase, 2 * last - phase);
	const int row = place / side;

	return { row % 2 ? most - place % side : place % side, row };
}

saver_verdict judge_activity(const saver_settings &settings, const panel_activity &activity,
			     time_point time)
{
	saver_verdict verdict;
	const auto passed = [&](time_point since, std::optional<milliseconds> delay) {
		if (delay && time < since + *delay)
			verdict.until = std::min(verdict.until.value_or(time_point::max()),
						 time_point(since + *delay));
		return delay && time >= since + *delay;
	};

	if (!activity.power || passed(activity.changed, settings.off_after) ||
	    (activity.blanked && passed(*activity.blanked, longest_sleep)))
		return { .powered = false };

	verdict.dimmed = passed(activity.changed, settings.dim_after);
	if (settings.shift > 0) {
		const long long step = (time - activity.started) / settings.shift_every;

		verdict.shift = shift_at_step(settings.shift, step);
		passed(activity.started, (step + 1) * settings.shift_every);
	}
	return verdict;
}

lighting lower_lighting(const model &module, lighting full, std::optional<int> brightness,
			std::optional<int> dim_to)
{
	if (module.facts().glass != glass_kind::oled)
		return { full.contrast, full.backlight && !dim_to && brightness != 0 };

	const int least = module.lcd().contrast.min;
	const int share = std::clamp(brightness.value_or(100), 0, 100) * dim_to.value_or(100);

	return { least + ((full.contrast - least) * share + 5'000) / 10'000, full.backlight };
}

void shift_frame(const frame &picture, point shift, bool set_is_light, u8 fill, frame &out)
{
	const image dots = unpack(picture, set_is_light);
	image moved = dots;
	placement place;

	place.to = overlap(dots.area(), { shift.x, shift.y, dots.width, dots.height });
	place.from = { place.to.x - shift.x, place.to.y - shift.y, place.to.width,
		       place.to.height };
	fitter().run(view_of(dots), place, fill, moved, moved.area());
	pack(moved, set_is_light, out);
}

} // namespace glassd
