// SPDX-License-Identifier: MIT
/* The tone that a colour is given before it is dithered. */
#pragma once

#include "image/inks.h"

namespace glassd {

/* The inks of glass that has two levels, in a palette's order. */
ink_palette inks_of(const inks &shows);

/* For e-paper, whose shadows close up if they get no more light than sRGB gives them. */
void lift_shadows(image &picture, const inks &shows);

/* The pure ink that a flat colour nearly is. Any other colour stays much as it is. */
colour flat_tone(colour value, const ink_palette &palette);

} // namespace glassd
