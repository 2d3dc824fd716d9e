// SPDX-License-Identifier: MIT
#include "image/damage.h"

#include <algorithm>
#include <cstdint>

namespace glassd {

/* The area that one rectangle around both has beyond them. Those that overlap must be merged. */
static std::int64_t cost_of_merging(rect a, rect b)
{
	const auto dots = [](rect area) { return std::int64_t{ area.width } * area.height; };

	return overlap(a, b).empty() ? dots(bounds(a, b)) - dots(a) - dots(b) : 0;
}

void damage::add(rect area)
{
	const auto cost = [&](rect other) { return cost_of_merging(area, other); };

	if (area.empty())
		return;
	while (!empty()) {
		rect *nearest =
			std::ranges::min_element(areas_.data(), areas_.data() + count_, {}, cost);

		if (cost(*nearest) > 0 && count_ < areas_.size())
			break;
		area = bounds(area, *nearest);
		*nearest = areas_[--count_];
	}
	areas_[count_++] = area;
}

void damage::add(const damage &more)
{
	for (const rect area : more)
		add(area);
}

damage damage::within(rect area) const
{
	damage inside;

	for (const rect part : *this)
		inside.add(overlap(part, area));
	return inside;
}

} // namespace glassd
