// SPDX-License-Identifier: MIT
#pragma once

#include "image/image.h"

namespace glassd {

struct glyph {
	image ink;	/* 255 where there is some, and no larger than that needs */
	int left = 0;	/* from the pen to the ink */
	int ascent = 0; /* from the baseline up to the ink's top */
	int advance = 0;
};

} // namespace glassd
