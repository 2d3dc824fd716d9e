// SPDX-License-Identifier: MIT
#pragma once

#include "image/image.h"

namespace glassd {

/*
 * A line drawing of a colour glyph, 255 for ink, which reads on dark glass and on light. The pixels
 * are premultiplied blue, green, red and alpha.
 */
image trace_emoji(const u8 *pixels, int pitch, size from, size to);

} // namespace glassd
