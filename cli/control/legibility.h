// SPDX-License-Identifier: MIT
/* Which colours can be read on which. A palette's inks count by their looks. */
#pragma once

#include "image/inks.h"

namespace glassd {

/* Of the ink with this pure colour. Any other colour looks as it is. */
colour look_of(const ink_palette &palette, colour value);

bool is_legible(const ink_palette &palette, colour ink, colour ground);

/* Black or white, whichever is easier to read on it. */
colour opposite_of(const ink_palette &palette, colour ground);

} // namespace glassd
