// SPDX-License-Identifier: MIT
#pragma once

#include "image/frame.h"
#include "image/pixel_view.h"

namespace glassd {

/* The short way from a source to a TFT: pixels become dots of rows_565 with no image between. */
class direct_painter {
public:
	static bool takes(const pixel_view &view, const frame_format &format);

	/* Those pixels, turned, are these dots. False if the dots had those colours already. */
	bool paint(const pixel_view &view, rect pixels, transform turn, rect dots, frame &out);

private:
	bool paint_rows(const pixel_view &view, rect pixels, transform turn, rect dots, frame &out);
	bool paint_columns(const pixel_view &view, rect pixels, transform turn, rect dots,
			   frame &out);

	std::vector<u16> lines_;
};

} // namespace glassd
