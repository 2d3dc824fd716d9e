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

} // namespace glassd
