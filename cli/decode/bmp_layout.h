// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "image/image.h"

namespace glassd {

/* What the headers of a BMP say, in any of Windows's and OS/2's versions. */
struct bmp_layout {
	size extent;
	bool top_down = false;
	int bits = 0; /* of a pixel */
	bool run_lengths = false;
	std::vector<colour> palette;   /* for up to 8 bits */
	std::array<u32, 4> masks = {}; /* for more: red, green, blue and opacity */
	std::string_view pixels;       /* to the end of the file */

	u64 stride() const { return (static_cast<u64>(extent.width) * bits + 31) / 32 * 4; }
};

/* Unless they are run lengths, all rows are then known to be in the file. */
bmp_layout read_bmp_layout(std::string_view file);

} // namespace glassd
