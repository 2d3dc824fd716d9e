// SPDX-License-Identifier: MIT
/* The work on a large JPEG that a small panel would not show. */
#pragma once

#include <cstdio>

#include <jpeglib.h>

#include "image/geometry.h"

namespace glassd {

/* By how much the inverse DCT is to shrink it: 1, 2, 4 or 8. The rest is as in decode_options. */
int jpeg_shrink_factor(const jpeg_decompress_struct &jpeg, size dots, bool fill);

/* For a progressive file, at the end of a scan. */
bool can_skip_later_scans(const jpeg_decompress_struct &jpeg);

} // namespace glassd
