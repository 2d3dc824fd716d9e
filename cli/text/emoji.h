// SPDX-License-Identifier: MIT
#pragma once

#include "image/fit.h"
#include "image/inks.h"
#include "text/glyph.h"

namespace glassd {

/* The pixels are xrgb8888, with the opacity in the spare byte and the colours multiplied by it. */
image emoji_opacity(pixel_view pixels, size to);

/* A line drawing of a colour glyph, 255 for ink, which reads on dark glass and on light. */
image trace_emoji(const pixel_view &pixels, size to);

/* Gives the shape the dots of that drawing, filled in with a palette's inks. */
void paint_emoji(const pixel_view &pixels, size to, const ink_palette &palette, glyph &shape);

} // namespace glassd
