// SPDX-License-Identifier: MIT
#pragma once

#include "image/pixel_view.h"

namespace glassd {

/* How the kernel's console draws: in cells from the top left, each in two of 16 colours. */
struct console_style {
	size cell;
	std::array<u32, 16> palette = {}; /* 0xrrggbb */
	bool keep_red = false;		  /* the glass has that ink */

	bool operator==(const console_style &) const = default;
};

/*
 * No threshold can show both red on black and grey on red. So in each cell, the lighter colour
 * becomes white and the darker one black. A cell with any other pixels is no text, and is copied.
 *
 * The screen is xrgb8888 or rgb565, and `out` has its layout. Returns what was written of that: the
 * rows of cells that `changed` touches.
 */
rect to_two_tones(const pixel_view &screen, const console_style &style, rect changed, u8 *out);

} // namespace glassd
