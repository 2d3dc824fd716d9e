// SPDX-License-Identifier: MIT
#pragma once

#include <array>

#include "image/geometry.h"

namespace glassd {

/* Where a picture may have changed: a few rectangles that do not overlap. By default, nowhere. */
class damage {
public:
	damage() = default;
	damage(rect area) { add(area); }
	static damage all() { return everywhere; }

	/* If the list is full, the new one is merged with the one that adds the least area. */
	void add(rect area);
	void add(const damage &more);

	damage within(rect area) const;
	bool empty() const { return count_ == 0; }
	bool is_all() const { return areas_[0] == everywhere; }
	const rect *begin() const { return areas_.data(); }
	const rect *end() const { return areas_.data() + count_; }

private:
	static constexpr rect everywhere = { 0, 0, 1 << 20, 1 << 20 };

	std::array<rect, 4> areas_;
	std::size_t count_ = 0;
};

} // namespace glassd
