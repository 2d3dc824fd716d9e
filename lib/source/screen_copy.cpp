// SPDX-License-Identifier: MIT
#include "source/screen_copy.h"

#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "image/screen_layout.h"

namespace glassd {

/* A row that is the same ends a rectangle. */
static damage compare_screens(const screen_layout &layout, const u8 *one, const u8 *other)
{
	const int stride = layout.stride();
	damage changed;
	rect rows;

	for (int y = 0; y < layout.extent.height; y++)
		if (!compare_row(layout, y, one + y * stride, other + y * stride, rows))
			changed.add(std::exchange(rows, {}));
	changed.add(rows);
	return changed;
}

/* All of one colour: it equals itself shifted by a pixel. */
bool screen_copy::screen::plain() const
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
	if (next_.layout == shown_.layout)
		changed_->add(
			compare_screens(next_.layout, shown_.pixels.data(), next_.pixels.data()));
	else
		changed_->add(damage::all());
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

void paint_picture(u8 *rows, const screen_layout &layout, const image &picture, int left)
{
	for (int y = 0; y < picture.height; y++, rows += layout.stride())
		write_row(layout.format, rows, left, picture, y);
}

bool store_picture(int fd, std::size_t offset, const screen_layout &layout, const image &picture,
		   point corner)
{
	const rect area{ corner.x, corner.y, picture.width, picture.height };
	const auto [left, top, width, height] = area;

	if (area.empty() || !layout.area().contains(area))
		return false;

	const std::size_t stride = layout.stride();
	const off_t start = offset + top * stride;
	std::vector<u8> rows(height * stride);

	if (pread(fd, rows.data(), rows.size(), start) < 0)
		return false;
	paint_picture(rows.data(), layout, picture, left);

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
