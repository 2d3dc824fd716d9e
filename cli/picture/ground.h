// SPDX-License-Identifier: MIT
/* Puts a picture with clear parts on a ground, so that a logo is plain to see on any glass. */
#pragma once

#include "decode/cutout.h"

namespace glassd {

/* The usual ground, 0 or 255, unless most of the picture would be faint on that. */
u8 ground_for(const cutout &dots, u8 usual);

/*
 * Gives full ink to each shape of one colour, or on grey glass to each faint one. With `outline`,
 * the other shapes get one where they would run into the ground. It is not for RGB.
 */
void bring_out(cutout &dots, u8 ground, int greys, bool outline);

image on_ground(cutout dots, colour ground);

} // namespace glassd
