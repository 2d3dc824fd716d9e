// SPDX-License-Identifier: MIT
#pragma once

#include "image/canvas.h"
#include "source/source.h"

namespace glassd {

/* A picture from a `draw` request, upright. */
struct drawing {
	image dots;
	bool exact = false; /* it is in the panel's inks already, and must not be toned again */
};

/* How well a source holds a drawing. */
enum class held { not_at_all, roughly, exactly };

/*
 * Puts a drawing into a source that the panel shows dot for pixel, by `shape`. It is stored as the
 * pixels that the source's palette and the panel's threshold bring back nearest to it.
 */
held store_drawing(source &target, layer shape, const canvas_settings &glass, const drawing &drawn);

} // namespace glassd
