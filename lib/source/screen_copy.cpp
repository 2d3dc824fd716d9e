// SPDX-License-Identifier: MIT
#include "source/screen_copy.h"

#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "image/compare_row.h"

namespace glassd {

/* All of one colour: it equals itself shifted by a pixel. */
bool screen_copy::frame::plain() const
{
	const std::size_t step = std::max(layout.format.bits / 8, 1);

	if (pixels.size() <= step)
		return true;
	if (layout.format.bits < 8 && pixels[0] != 0x00 && pixels[0] != 0xff)
		return false;
	return std::memcmp(pixels.data(), pixels.data() + step, pixels.size() - step) == 0;
}

std::span<u8> screen_copy::next(const screen_layout &layout)
{
	next_.layout = layout;
	next_.pixels.resize(layout.bytes());
	return next_.pixels;
}

bool screen_copy::next_differs() const
{
	return next_.layout != shown_.layout || next_.pixels != shown_.pixels;
}

bool screen_copy::show()
{
	held_since_.reset();
	if (!next_differs())
		return false;
	if (next_.layout != shown_.layout)
		damage_.reset();
	for (int y = 0, stride = next_.layout.stride(); damage_ && y < next_.layout.extent.height;
	     y++)
		compare_row(next_.layout, y, &shown_.pixels[y * stride], &next_.pixels[y * stride],
			    *damage_);
	std::swap(shown_, next_);
	return true;
}

bool screen_copy::offer(time_point now)
{
	if (next_.plain() && !shown_.plain()) {
		held_since_ = held_since_.value_or(now);
		if (now < *held_since_ + wipe_hold)
			return false;
	}
	return show();
}

pixel_view screen_copy::view() const
{
	const screen_layout &layout = shown_.layout;

	return { shown_.pixels.data(), layout.extent.width, layout.extent.height, layout.stride(),
		 layout.format };
}

bool store_picture(int fd, std::size_t offset, const screen_layout &layout,
		   const grey_image &picture, int x, int y)
{
	const int left = std::max(x, 0);
	const int top = std::max(y, 0);
	const int width = std::min(x + picture.width, layout.extent.width) - left;
	const int height = std::min(y + picture.height, layout.extent.height) - top;

	if (width <= 0 || height <= 0)
		return false;

	const std::size_t stride = layout.stride();
	const off_t start = offset + top * stride;
	std::vector<u8> rows(height * stride);

	if (pread(fd, rows.data(), rows.size(), start) < 0)
		return false;
	for (int row = 0; row < height; row++) {
		const int at = (top - y + row) * picture.width + left - x;

		write_luma(layout.format, &rows[row * stride], left,
			   byte_span(&picture.pixels[at], width),
			   picture.has_red() ? &picture.red[at] : nullptr);
	}

	const auto store = [&](std::size_t at, std::size_t count) {
		return pwrite(fd, &rows[at], count, start + at) == static_cast<ssize_t>(count);
	};
	if (width == layout.extent.width)
		return store(0, rows.size());

	/* A client may be drawing beside the picture. */
	const std::size_t first = left * layout.format.bits / 8;
	const std::size_t end = ((left + width) * layout.format.bits + 7) / 8;
	for (int row = 0; row < height; row++)
		if (!store(row * stride + first, end - first))
			return false;
	return true;
}

} // namespace glassd
