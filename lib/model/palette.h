// SPDX-License-Identifier: MIT
/* The colours of a model, and the inks of colour e-paper. */
#pragma once

#include "model/model.h"

namespace glassd {

/* Every ink that a model may have, in the order of all palettes, with its usual pure colour. */
const ink_palette &known_inks();

void declare_colour(const conf::keys &on, const char *name, u32 &colour);

/* The keys of one ink. */
void declare_ink(const conf::keys &on, int max_code, palette_ink &ink);

/* The key `inks`. Its entries change those of a base one by one. */
void declare_palette(const conf::keys &on, model &module);

} // namespace glassd
