// SPDX-License-Identifier: MIT
#pragma once

#include "plan/changed_dots.h"

namespace glassd {

/*
 * Covers the changes with few boxes. It cuts the box around them in two where that leaves the
 * least area, and so on with each half, and keeps the cuts that save more than they cost.
 */
class box_cutter {
public:
	/* Each box costs as much as `overhead` dots more than its area. */
	box_cutter(size glass, int overhead);

	std::size_t most_boxes() const { return boxes_.capacity(); }

	/* They do not overlap, and are valid until the next call. */
	std::span<rect> cover(changed_dots &changes);

private:
	struct cut {
		rect one, other;
		int area = 1 << 30;
	};

	/* The changes from some line on: where they lie across, and their first line. */
	struct tail {
		stretch bits;
		int first = 0;
	};

	int cost_of(rect box) const;
	cut best_cut(const bit_lines &lines, rect box);
	int split(const changed_dots &changes, rect box, int patience);

	int overhead_;
	std::vector<rect> boxes_;
	std::vector<stretch> spans_;
	std::vector<tail> tails_;
};

} // namespace glassd
