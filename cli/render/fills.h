// SPDX-License-Identifier: MIT
#pragma once

#include "render/grid.h"

namespace glassd {

enum class fill_kind : u8 {
	none,
	flat,	/* of one colour, or nearly so */
	sloped, /* a straight gradient between colours that are far apart */
};

/* Whether no dot around this one differs from it by more than that. */
bool is_calm(const grid<colour> &picture, point at, int tolerance);

/* The insides of the areas that a program has filled. A camera makes hardly any such. */
grid<fill_kind> find_fills(const grid<colour> &picture);

} // namespace glassd
