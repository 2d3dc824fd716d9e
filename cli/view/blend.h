// SPDX-License-Identifier: MIT
#pragma once

#include "image/image.h"

namespace glassd {

/*
 * Grey or RGB dots made smaller, as the eye blends them: in linear light. The mean of their sRGB
 * values would make a dither much darker.
 */
image blended(const image &dots, size to);

} // namespace glassd
