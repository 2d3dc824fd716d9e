// SPDX-License-Identifier: MIT
#pragma once

#include <cstdio>
#include <vector>

#include <jpeglib.h>

#include "base/units.h"

namespace glassd {

/*
 * The coefficients of one channel of a progressive JPEG, in place of libjpeg's "virtual array".
 * That takes two bytes for each, though in a photograph nine in ten are zero. This keeps the
 * others.
 */
class sparse_blocks {
public:
	sparse_blocks(unsigned across, unsigned down) : across_(across), rows_(down) {}

	/* These rows in full, until the next call. Null if there are none such, or no memory. */
	JBLOCKARRAY open(unsigned first, unsigned count, bool writable) noexcept;

private:
	struct packed_row {
		std::vector<u64> masks; /* for each block, which of its coefficients are not zero */
		std::vector<JCOEF> values;
	};

	void move_window(unsigned first, unsigned count);
	void pack(JCOEF *blocks, packed_row &row) const;
	void unpack(const packed_row &row, JCOEF *blocks) const;

	std::size_t across_;
	std::vector<packed_row> rows_;
	std::vector<JCOEF> window_;
	std::vector<JBLOCKROW> window_rows_;
	unsigned first_ = 0;
	bool written_ = false;
};

} // namespace glassd
