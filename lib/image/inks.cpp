// SPDX-License-Identifier: MIT
#include "image/inks.h"

#include <algorithm>

namespace glassd {

/* As HSV has it, but from -60 degrees. */
static int hue_of(colour value)
{
	const auto [red, green, blue] = value;
	const int chroma = std::max(value.chroma(), 1);

	if (value.most() == red)
		return 60 * (green - blue) / chroma;
	if (value.most() == green)
		return 120 + 60 * (blue - red) / chroma;
	return 240 + 60 * (red - green) / chroma;
}

int hue_distance(colour one, colour other)
{
	const int apart = std::abs(hue_of(one) - hue_of(other));

	return std::min(apart, 360 - apart);
}

int nearest_hue(const ink_palette &palette, colour value)
{
	int nearest = -1;
	int distance = 61; /* cyan is so far from blue, and magenta from red */
	/* The green of a status light is often nearer to yellow, and must not become a warning. */
	const bool greenish = 5 * value.green > 6 * value.red;

	for (int i = first_colour_ink; i < std::ssize(palette); i++) {
		const int apart = hue_distance(value, palette[i].pure);

		if (apart < distance && !(greenish && palette[i].pure == colour_of(0xffff00))) {
			nearest = i;
			distance = apart;
		}
	}
	return nearest;
}

int nearest_ink(const ink_palette &palette, colour value)
{
	const auto own = std::ranges::find(palette, value, &palette_ink::pure);

	if (own != palette.end())
		return static_cast<int>(own - palette.begin());

	const bool colourful = value.chroma() > std::max(value.least(), 255 - value.most());

	if (const int hued = colourful ? nearest_hue(palette, value) : -1; hued >= 0)
		return hued;
	return luma_of(value) < 128 ? black_ink : white_ink;
}

void invert(image &dots, const inks &shows)
{
	if (!shows.palette)
		return invert(dots);
	for (std::size_t i = 0; i < dots.count(); i++) {
		const colour value = dots.colour_at(i);
		const int lighter = 255 - value.most() - value.least();

		for (int plane = 0; plane < dots.planes(); plane++)
			dots.row(0, plane)[i] += lighter;
	}
}

} // namespace glassd
