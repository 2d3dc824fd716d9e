// SPDX-License-Identifier: MIT
#pragma once

#include "model/model.h"
#include "sim/tft_ram.h"

namespace glassd::sim {

/* How a TFT's RAM reaches its glass. */
struct tft_scan {
	bool lit = false; /* awake, with the display on */
	bool inverse = false;
	bool eight_colours = false;
	bool swap_red_and_blue = false;
	bool sources_reversed = false;
	bool gates_reversed = false;
	bool bottom_up = false;

	bool scrolling = false;
	int fixed_rows = 0;
	int scrolled_rows = 0;
	int first_scrolled = 0; /* the row of RAM that follows the fixed ones */
};

/* What an eye sees of the module, held in portrait. */
image tft_glass(const tft_ram &ram, const tft_scan &scan, const model &module);

} // namespace glassd::sim
