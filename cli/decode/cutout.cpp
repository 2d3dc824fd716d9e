// SPDX-License-Identifier: MIT
#include "decode/cutout.h"

#include <algorithm>

#include "client/glass.h"
#include "image/pixel_view.h"

namespace glassd {

cutout::cutout(size extent, bool red) : colour(extent.width, extent.height)
{
	if (red)
		colour.add_red();
}

void cutout::store(int x, int y, u8 red, u8 green, u8 blue, u8 opacity)
{
	const auto part = [&](u8 value) -> u8 { return (value * opacity + 127) / 255; };

	if (opacity == 255 && opaque() && !colour.has_red())
		colour.at(x, y) = luma(red, green, blue);
	else
		store_multiplied(x, y, part(red), part(green), part(blue), opacity);
}

void cutout::store_multiplied(int x, int y, u8 red, u8 green, u8 blue, u8 opacity)
{
	const u8 excess = colour.has_red() ? std::min(redness(red, green, blue), opacity) : 0;

	colour.at(x, y) = std::min<u8>(luma(red - excess, green, blue), opacity - excess);
	if (colour.has_red())
		colour.red_row(y)[x] = excess;
	if (opacity != 255 && opaque())
		alpha = grey_image(colour.width, colour.height, 255);
	if (!opaque())
		alpha.at(x, y) = opacity;
}

void cutout::invert()
{
	invert_greys(colour);
	for (std::size_t i = 0; i < alpha.pixels.size(); i++)
		colour.pixels[i] -= 255 - alpha.pixels[i];
}

void cutout::set_upright(int orientation)
{
	colour = reorient(std::move(colour), orientation);
	alpha = reorient(std::move(alpha), orientation);
}

} // namespace glassd
