// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "decode/cutout.h"
#include "image/fit.h"

namespace glassd {

/* Finds the grid of pixel art or of a code, which may have been enlarged already. */
class art_grid {
public:
	/* An animation's frames share one grid. */
	void add(const cutout &frame);

	/* The side of a cell in pixels. */
	int pitch() const;

	/* Gives each cell a whole number of dots; nothing if this is no art, or does not fit so. */
	std::optional<placement> place(size dots) const;

private:
	/* Where a colour changes, from left to right and from top to bottom. */
	std::vector<bool> columns_, rows_;
	std::set<u32> colours_;
};

} // namespace glassd
