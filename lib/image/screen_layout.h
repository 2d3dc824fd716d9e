// SPDX-License-Identifier: MIT
#pragma once

#include "image/pixel_view.h"

namespace glassd {

/* One screen of a virtual, kernel or file source. Rows are padded to whole bytes only. */
struct screen_layout {
	size extent;
	pixel_format format;

	int stride() const { return (extent.width * format.bits + 7) / 8; }
	std::size_t bytes() const { return static_cast<std::size_t>(stride()) * extent.height; }
	rect area() const { return { 0, 0, extent.width, extent.height }; }
	pixel_view view_on(const u8 *pixels) const
	{
		return { pixels, extent.width, extent.height, stride(), format };
	}

	bool operator==(const screen_layout &) const = default;
};

} // namespace glassd
