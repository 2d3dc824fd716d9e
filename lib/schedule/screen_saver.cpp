// SPDX-License-Identifier: MIT
#include "schedule/screen_saver.h"

#include <algorithm>

namespace glassd {

/* Snakes through every place in the square and back again, so that no step is more than a dot. */
static dot_shift shift_at_step(int most, long long step)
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

	const int least = module.contrast.min;
	const int share = std::clamp(brightness.value_or(100), 0, 100) * dim_to.value_or(100);

	return { least + ((full.contrast - least) * share + 5'000) / 10'000, full.backlight };
}

dot_shift shift_on_glass(dot_shift shift, bool mirror_x, bool mirror_y, int rotate)
{
	shift = { mirror_x ? -shift.right : shift.right, mirror_y ? -shift.down : shift.down };
	for (int turned = 0; turned < rotate; turned += 90)
		shift = { -shift.down, shift.right };
	return shift;
}

void shift_frame(const frame &picture, dot_shift shift, bool fill, frame &out)
{
	out = picture;
	if (shift == dot_shift{})
		return;

	/* Whole pages and the bits that are left, both rounded down. */
	const int pages = shift.down * picture.bits >> 3;
	const int bits = shift.down * picture.bits & 7;
	const auto byte_at = [&](int page, int x) -> int {
		if (page < 0 || page >= picture.pages || x < 0 || x >= picture.width)
			return fill ? 0xff : 0;
		return picture.page(page)[x];
	};

	for (int page = 0; page < out.pages; page++)
		for (int x = 0; x < out.width; x++)
			out.page(page)[x] = (byte_at(page - pages, x - shift.right) << 8 |
					     byte_at(page - pages - 1, x - shift.right)) >>
					    (8 - bits);
}

} // namespace glassd
