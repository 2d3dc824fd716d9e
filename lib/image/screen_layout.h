// SPDX-License-Identifier: MIT
#pragma once

#include "image/pixel_view.h"

#include <algorithm>
#include <cstring>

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

/* Widens `changed` to the pixels in which two copies of row `y` differ. True if any does. */
inline bool compare_row(const screen_layout &layout, int y, const u8 *one, const u8 *other,
			rect &changed)
{
	const int bits = layout.format.bits;
	const int length = layout.stride();

	if (std::memcmp(one, other, length) == 0)
		return false;

	/* Only the bytes beside the damage so far can widen it, and most rows have none. */
	int first = changed.empty() ? length : changed.x * bits / 8;
	int end = changed.empty() ? 0 : changed.right() * bits / 8;

	if (std::memcmp(one, other, first) != 0)
		first = std::mismatch(one, one + first, other).first - one;
	if (std::memcmp(one + end, other + end, length - end) != 0)
		for (end = length; one[end - 1] == other[end - 1];)
			end--;

	const int x = first * 8 / bits;
	const int right = std::min((end * 8 + bits - 1) / bits, layout.extent.width);

	changed = bounds(changed, { x, y, right - x, 1 });
	return true;
}

} // namespace glassd
