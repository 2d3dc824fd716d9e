// SPDX-License-Identifier: MIT
#include "decode/cutout.h"

#include <algorithm>

namespace glassd {

void cutout::store(int x, int y, u8 red, u8 green, u8 blue, u8 opacity)
{
	const auto part = [&](u8 value) -> u8 { return (value * opacity + 127) / 255; };

	if (opacity == 255 && opaque() && colour.kind == colours::grey)
		colour.at(x, y) = luma(red, green, blue);
	else
		store_multiplied(x, y, part(red), part(green), part(blue), opacity);
}

void cutout::store_multiplied(int x, int y, u8 red, u8 green, u8 blue, u8 opacity)
{
	const u8 excess =
		colour.kind == colours::grey_red ? std::min(redness(red, green, blue), opacity) : 0;

	if (colour.kind == colours::rgb) {
		colour.row(y, 0)[x] = std::min(red, opacity);
		colour.row(y, 1)[x] = std::min(green, opacity);
		colour.row(y, 2)[x] = std::min(blue, opacity);
	} else {
		colour.at(x, y) = std::min<u8>(luma(red - excess, green, blue), opacity - excess);
	}
	if (colour.kind == colours::grey_red)
		colour.row(y, 1)[x] = excess;
	if (opacity != 255 && opaque())
		alpha = image(colour.width, colour.height, 255);
	if (!opaque())
		alpha.at(x, y) = opacity;
}

void cutout::store_row(int y, const u8 *rgb)
{
	const int width = colour.width;

	if (colour.kind != colours::rgb) {
		for (int x = 0; x < width; x++, rgb += 3)
			store_multiplied(x, y, rgb[0], rgb[1], rgb[2], 255);
		return;
	}

	u8 *red = colour.row(y, 0);
	u8 *green = colour.row(y, 1);
	u8 *blue = colour.row(y, 2);

	for (int x = 0; x < width; x++, rgb += 3) {
		red[x] = rgb[0];
		green[x] = rgb[1];
		blue[x] = rgb[2];
	}
}

void cutout::crop(rect part)
{
	colour = cropped(colour, part);
	if (!opaque())
		alpha = cropped(alpha, part);
}

void cutout::invert(const inks &shows)
{
	glassd::invert(colour, shows);
	for (int plane = 0; plane < (colour.kind == colours::rgb ? 3 : 1); plane++)
		for (std::size_t i = 0; i < alpha.bytes.size(); i++)
			colour.row(0, plane)[i] -= 255 - alpha.bytes[i];
}

void cutout::set_upright(int orientation)
{
	static constexpr transform turns[] = {
		{ true, false, false }, { true, true, false }, { false, true, false },
		{ false, false, true }, { false, true, true }, { true, true, true },
		{ true, false, true },
	};

	if (orientation < 2 || orientation > 8)
		return;
	colour = transformed(std::move(colour), turns[orientation - 2]);
	alpha = transformed(std::move(alpha), turns[orientation - 2]);
}

} // namespace glassd
