// SPDX-License-Identifier: MIT
#include "sim/tft_ram.h"

#include <algorithm>

namespace glassd::sim {

tft_ram::tft_ram(size extent)
	: extent_(extent), dots_(static_cast<std::size_t>(extent.width) * extent.height)
{
}

size tft_ram::addressed(const memory_access &order) const
{
	return order.exchange ? size{ extent_.height, extent_.width } : extent_;
}

void tft_ram::scramble(noise &random)
{
	for (colour &dot : dots_) {
		const int bits = random.below(1 << 18);

		dot = { static_cast<u8>(bits >> 10), static_cast<u8>(bits >> 4),
			static_cast<u8>(bits << 2) };
	}
}

bool tft_ram::start_write(const memory_access &order)
{
	const auto [width, height] = addressed(order);

	next_ = { columns.start, rows.start };
	last_ = { std::min(columns.end, width - 1), std::min(rows.end, height - 1) };
	return columns.start <= columns.end && columns.end < width && rows.start <= rows.end &&
	       rows.end < height;
}

bool tft_ram::write(colour pixel, const memory_access &order)
{
	const bool had_room = next_.y <= last_.y;

	if (!had_room)
		next_.y = rows.start;

	int column = order.exchange ? next_.y : next_.x;
	int row = order.exchange ? next_.x : next_.y;

	if (column < extent_.width && row < extent_.height) {
		column = order.column_order ? extent_.width - 1 - column : column;
		row = order.row_order ? extent_.height - 1 - row : row;
		dots_[row * extent_.width + column] = pixel;
	}
	if (next_.x < last_.x)
		next_.x++;
	else
		next_ = { columns.start, next_.y + 1 };
	return had_room;
}

} // namespace glassd::sim
