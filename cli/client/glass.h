// SPDX-License-Identifier: MIT
#pragma once

#include "image/inks.h"

namespace glassd {

/* Roughly how red e-paper looks. */
inline constexpr u32 red_ink = 0xc02020;

/* What a panel shows, and unless those are RGB, the colours of its dots as 0xrrggbb. */
struct glass {
	image dots;
	u32 light = 0xffffff;
	u32 dark = 0x000000;
	u32 red = 0xff0000;
	ink_palette palette{}; /* of colour e-paper, whose dots are RGB in the pure colours */

	/* A `faded` dot looks as its edge does, beside the gap to the next. */
	u32 colour_at(int x, int y, bool faded = false) const;

	/* RGB dots as they look, and in greys that run from the black ink to the white one. */
	image looks() const;
	image lightness() const;

	bool operator==(const glass &) const = default;
};

} // namespace glassd
