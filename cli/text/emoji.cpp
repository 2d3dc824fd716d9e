// SPDX-License-Identifier: MIT
#include "text/emoji.h"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace glassd {

namespace {

struct emoji_dot {
	std::array<int, 3> colour = {};
	bool solid = false;

	int light() const { return luma(colour[0], colour[1], colour[2]); }

	int contrast_with(const emoji_dot &other) const
	{
		return std::max({ std::abs(colour[0] - other.colour[0]),
				  std::abs(colour[1] - other.colour[1]),
				  std::abs(colour[2] - other.colour[2]) });
	}
};

} // namespace

/*
 * The limits suit Noto's palette: red comes out darker than green, and green than yellow and skin,
 * so that status lights differ. A small emoji has no room for a pattern.
 */
static bool emoji_shading(int light, bool small, int x, int y)
{
	if (light < 135)
		return small || light < 100 || (x + y) % 2;
	return !small && light < 170 && x % 2 && y % 2;
}

image emoji_opacity(pixel_view pixels, size to)
{
	constexpr channel spare{ 24, 8 };

	pixels.format = { 32, spare, spare, spare };
	return resized(pixels, to);
}

image trace_emoji(const pixel_view &pixels, size to)
{
	const image lights = resized(pixels, to, colours::rgb);
	const image opacity = emoji_opacity(pixels, to);
	const auto dot_at = [&](int x, int y) {
		const bool inside = x >= 0 && x < to.width && y >= 0 && y < to.height;
		const int alpha = inside ? opacity.at(x, y) : 0;
		emoji_dot dot = { .solid = alpha >= 128 };

		for (int i = 0; dot.solid && i < 3; i++)
			dot.colour[i] = std::min(255, lights.row(y, i)[x] * 255 / alpha);
		return dot;
	};
	const bool small = to.height < 24;
	const int stroke = 1 + to.height / 44;
	image ink(to.width, to.height);

	for (int y = 0; y < to.height; y++) {
		for (int x = 0; x < to.width; x++) {
			const emoji_dot dot = dot_at(x, y);

			/* A line runs round the shape, and along the darker side of each edge. */
			const auto edge = [&](int across, int down) {
				const emoji_dot next = dot_at(x + across, y + down);

				return !next.solid || (next.light() > dot.light() &&
						       next.contrast_with(dot) > (small ? 70 : 56));
			};

			if (dot.solid &&
			    (emoji_shading(dot.light(), small, x, y) || edge(stroke, 0) ||
			     edge(-stroke, 0) || edge(0, stroke) || edge(0, -stroke)))
				ink.at(x, y) = 255;
		}
	}
	return ink;
}

} // namespace glassd
