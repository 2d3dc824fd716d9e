// SPDX-License-Identifier: MIT
#include "decode/jpeg_blocks.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <new>

namespace glassd {

/* A multiplication gathers a bit from each of eight bytes, which spares a branch for each. */
static u64 mask_of_block(const JCOEF *block)
{
	constexpr u64 gather = std::endian::native == std::endian::little ? 0x0102040810204080
									  : 0x8040201008040201;
	u8 used[DCTSIZE2];
	u64 mask = 0;

	for (int i = 0; i < DCTSIZE2; i++)
		used[i] = block[i] != 0;
	for (int i = 0; i < DCTSIZE2; i += 8) {
		u64 eight = 0;

		std::memcpy(&eight, used + i, sizeof(eight));
		mask |= (eight * gather >> 56) << i;
	}
	return mask;
}

/* The values are first moved up in place, so that the row takes no more room than they need. */
void sparse_blocks::pack(JCOEF *blocks, packed_row &row) const
{
	std::size_t count = 0;

	row.masks.resize(across_);
	for (std::size_t i = 0; i < across_; i++) {
		const JCOEF *block = blocks + i * DCTSIZE2;

		row.masks[i] = mask_of_block(block);
		for (u64 left = row.masks[i]; left; left &= left - 1, count++)
			blocks[count] = block[std::countr_zero(left)];
	}
	row.values.assign(blocks, blocks + count);
}

void sparse_blocks::unpack(const packed_row &row, JCOEF *blocks) const
{
	const JCOEF *value = row.values.data();

	std::fill_n(blocks, across_ * DCTSIZE2, 0);
	for (const u64 mask : row.masks) {
		for (u64 left = mask; left; left &= left - 1, value++)
			blocks[std::countr_zero(left)] = *value;
		blocks += DCTSIZE2;
	}
}

void sparse_blocks::move_window(unsigned first, unsigned count)
{
	const std::size_t stride = across_ * DCTSIZE2;

	for (std::size_t i = 0; written_ && i < window_rows_.size(); i++)
		pack(&window_[i * stride], rows_[first_ + i]);

	first_ = first;
	window_.resize(count * stride);
	window_rows_.resize(count);
	for (std::size_t i = 0; i < count; i++) {
		unpack(rows_[first + i], &window_[i * stride]);
		window_rows_[i] = reinterpret_cast<JBLOCKROW>(&window_[i * stride]);
	}
}

/* It is called from C, through which no exception may pass. */
JBLOCKARRAY sparse_blocks::open(unsigned first, unsigned count, bool writable) noexcept
{
	if (first + count > rows_.size())
		return nullptr;
	try {
		move_window(first, count);
	} catch (const std::bad_alloc &) {
		return nullptr;
	}
	written_ = writable;
	return window_rows_.data();
}

} // namespace glassd
