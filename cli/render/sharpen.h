// SPDX-License-Identifier: MIT
#pragma once

#include "image/image.h"

namespace glassd {

/*
 * An unsharp mask. A dither of two levels needs several dots to make a grey, so without one it
 * drowns the edges of a shrunk picture. Flat areas keep their grey, and the margin has no say.
 */
void sharpen(image &dots, int percent, colour margin);

} // namespace glassd
