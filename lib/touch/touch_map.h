// SPDX-License-Identifier: MIT
#pragma once

#include "image/fit.h"
#include "model/touch_settings.h"

namespace glassd {

/* The way of a picture from its source to the glass, by which a touch goes back. */
struct touch_map {
	size glass;	  /* in portrait */
	transform turn;	  /* from the upright picture to that */
	point window;	  /* the corner of what the margin leaves */
	placement placed; /* within the window */
	size source;

	/* The source's pixel that is shown there. Beside the picture, it is the nearest one. */
	point pixel_at(point reading, const touch_settings &sheet) const;

	bool operator==(const touch_map &) const = default;
};

} // namespace glassd
