// SPDX-License-Identifier: MIT
#pragma once

#include "image/canvas.h"
#include "source/source.h"

namespace glassd {

/* A picture from a `draw` request, upright. */
struct drawing {
	image dots;
	bool exact = false;	     /* it is in the panel's inks, and must not be toned again */
	std::optional<point> corner; /* within the margin; without one, it must fill that */
	std::optional<milliseconds> lasts; /* it only covers the picture, for so long */

	rect area() const { return dots.area().moved(corner.value_or(point{})); }
};

/* Quantised on its own, so that no error crosses its edges. */
drawing in_inks(drawing drawn, const canvas_settings &glass);

/* How well a source holds a drawing. */
enum class held { not_at_all, roughly, exactly };

/*
 * Puts a drawing into a source that fills a `window` dot for pixel, by `shape`. It is stored as the
 * pixels that the source's palette and the panel's threshold bring back nearest to it, and not at
 * all if that would change dots outside it.
 */
held store_drawing(source &target, layer shape, size window, const canvas_settings &glass,
		   drawing drawn);

} // namespace glassd
