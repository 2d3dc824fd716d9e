// SPDX-License-Identifier: MIT
#pragma once

#include "image/dither_mode.h"
#include "image/gamut.h"

namespace glassd {

/* The part of `ditherer` that is for a palette; run() is described there. */
class palette_ditherer {
public:
	palette_ditherer(dither_mode mode, const ink_palette &palette, int threshold);

	bool run(image &part, point corner);

private:
	/* How much of a dot each ink is owed. */
	using shortfall = std::array<std::int16_t, max_inks>;

	int pure_ink(colour value) const;
	colour toned_colour(colour value) const;
	int ordered_ink(colour value, int x, int y);
	int diffused_ink(colour value, const error_walk &walk, int x, shortfall &left);
	bool run_row(image &part, int row, point corner);

	dither_mode mode_;
	const ink_palette *palette_;
	gamut gamut_;
	std::array<u8, 256> tones_;
	std::array<std::array<u8, 256>, 3>
		near_inks_{}; /* of each channel's levels, a bit an ink */
	std::vector<int> by_luminance_;
	std::vector<shortfall> errors_;
};

} // namespace glassd
