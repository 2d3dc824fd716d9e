// SPDX-License-Identifier: MIT
#pragma once

#include "image/image.h"

namespace glassd {

/* Sixteen named colours, a cube of six levels, and 24 greys. */
constexpr colour xterm_colour(u8 index)
{
	constexpr u32 named[] = { 0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd,
				  0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00,
				  0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff };
	const auto level = [](int step) -> u8 { return step ? 55 + 40 * step : 0; };
	const int cube = index - 16;

	if (index < 16)
		return colour_of(named[index]);
	if (index < 232)
		return { level(cube / 36), level(cube / 6 % 6), level(cube % 6) };
	return colour_of(0x010101 * (8 + 10 * (index - 232)));
}

} // namespace glassd
