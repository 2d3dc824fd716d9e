// SPDX-License-Identifier: MIT
#pragma once

#include "image/inks.h"
#include "render/places.h"

namespace glassd {

/* Gives each mark that is only the smoothed edge between two fills to the nearer of them. */
void settle_edges(const grid<colour> &picture, grid<place> &places);

/*
 * Draws text and lines in solid inks on `dots`, which has their grounds. A mark that differs from
 * its ground by no more than `noise` is left out.
 */
void draw_strokes(const grid<colour> &picture, const grid<place> &places,
		  const ink_palette &palette, int noise, image &dots);

} // namespace glassd
