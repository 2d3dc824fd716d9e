// SPDX-License-Identifier: MIT
#include "client/glass.h"

namespace glassd {

u32 glass::blend(u32 lights, u32 reds) const
{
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
