// SPDX-License-Identifier: MIT
#include "client/glass.h"

namespace glassd {

u32 glass::colour_at(int x, int y, bool faded) const
{
	const auto value = [&](int plane, u32 in_gap) -> u32 {
		const u32 own = plane < dots.planes() ? dots.row(y, plane)[x] : 0;

		return faded ? (5 * own + in_gap) / 6 : own;
	};

	if (dots.kind == colours::rgb)
		return value(0, 0) << 16 | value(1, 0) << 8 | value(2, 0);

	const u32 lights = value(0, 64);
	const u32 reds = value(1, 0);
	const u32 darks = 255 - lights - reds;
	u32 colour = 0;

	for (const int shift : { 0, 8, 16 }) {
		const auto part = [&](u32 ink) { return (ink >> shift) & 0xff; };

		colour |= (part(dark) * darks + part(light) * lights + part(red) * reds + 127) / 255
			  << shift;
	}
	return colour;
}

/* A model may give its light and dark dots other colours than its inks have. */
static colour look_on(const glass &shown, colour pure)
{
	const auto ink = std::ranges::find(shown.palette, pure, &palette_ink::pure);

	if (ink == shown.palette.end())
		return pure;
	if (pure.is_grey())
		return colour_of(pure == pure_white ? shown.light : shown.dark);
	return ink->look;
}

image glass::looks() const
{
	image seen = dots;

	for (std::size_t i = 0; !palette.empty() && i < seen.count(); i++)
		seen.set(i, look_on(*this, dots.colour_at(i)));
	return seen;
}

/* Pure green is light, but green ink is dark. */
image glass::lightness() const
{
	image greys = converted(dots, colours::grey);

	for (const palette_ink &ink : palette) {
		const int black = luma_of(palette[black_ink].look);
		const int range = std::max(luma_of(palette[white_ink].look) - black, 1);
		const u8 grey = std::clamp((luma_of(ink.look) - black) * 255 / range, 0, 255);

		for (std::size_t i = 0; i < greys.count(); i++)
			if (dots.colour_at(i) == ink.pure)
				greys.bytes[i] = grey;
	}
	return greys;
}

} // namespace glassd
