// SPDX-License-Identifier: MIT
#include "touch/touch_map.h"

#include <algorithm>

namespace glassd {

static int dot_at(int reading, const std::array<int, 2> &edges, int dots)
{
	return std::clamp((reading - edges[0]) * dots / (edges[1] - edges[0]), 0, dots - 1);
}

/* The pixel under the middle of a dot. */
static int pixel_under(int dot, int dots, int pixels)
{
	return (2 * std::clamp(dot, 0, dots - 1) + 1) * pixels / (2 * dots);
}

point touch_map::pixel_at(point reading, const touch_settings &sheet) const
{
	if (sheet.swap_axes)
		std::swap(reading.x, reading.y);

	const rect on_glass{ dot_at(reading.x, sheet.x, glass.width),
			     dot_at(reading.y, sheet.y, glass.height), 1, 1 };
	const auto &[from, to] = placed;
	const rect dot =
		turn.inverse().map(on_glass, glass).seen_from(window).seen_from(to.corner());

	return { from.x + pixel_under(dot.x, to.width, from.width),
		 from.y + pixel_under(dot.y, to.height, from.height) };
}

} // namespace glassd
