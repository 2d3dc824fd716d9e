// SPDX-License-Identifier: MIT
#pragma once

#include "image/image.h"

namespace glassd {

/* Roughly how red e-paper looks. */
inline constexpr u32 red_ink = 0xc02020;

/* What a panel shows, and the colours of its dots as 0xrrggbb. */
struct glass {
	image dots;
	u32 light = 0xffffff;
	u32 dark = 0x000000;
	u32 red = 0xff0000;

	u32 blend(u32 lights, u32 reds) const;
	u32 colour_at(int x, int y) const
	{
		return blend(dots.at(x, y), dots.red_at(y * dots.width + x));
	}

	bool operator==(const glass &) const = default;
};

} // namespace glassd
