// SPDX-License-Identifier: MIT
#pragma once

#include "image/image.h"

namespace glassd {

struct glyph {
	image ink;	   /* how much of each dot it covers, and no larger than that needs */
	image own_colours; /* of an emoji on colour glass, as it looks over black */
	image rim;	   /* where such an emoji has the colour of the letters instead */
	int left = 0;	   /* from the pen to the ink */
	int ascent = 0;	   /* from the baseline up to the ink's top */
	int advance = 0;
};

} // namespace glassd
