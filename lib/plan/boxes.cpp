// SPDX-License-Identifier: MIT
#include "plan/boxes.h"

#include <algorithm>
#include <array>
#include <climits>

namespace glassd {

namespace {

struct change_map {
	std::array<u8, 256> columns{}; /* a bit for each page */
	ram_range extent{ INT_MAX, -1 };
	u8 pages = 0;
};

} // namespace

/* An opcode, and a first and a last value. */
static constexpr int range_length = 3;

/* What the tier costs. A gap is written through unless another box is cheaper. */
static int cover_tier(const change_map &map, ram_range pages, const bus_costs &costs,
		      std::vector<ram_box> *boxes)
{
	const int mask = (2 << pages.last) - (1 << pages.first);
	const int column_cost = pages.length() * costs.byte;
	const int box_cost = costs.command_run + range_length * costs.byte + costs.data_run;
	int cost = range_length * costs.byte;
	int last = -1;

	for (int x = map.extent.first; x <= map.extent.last; x++) {
		if (!(map.columns[x] & mask))
			continue;

		const int gap_cost = last < 0 ? INT_MAX : (x - last - 1) * column_cost;
		cost += std::min(gap_cost, box_cost) + column_cost;
		last = x;
		if (boxes && gap_cost > box_cost)
			boxes->push_back({ { x, x }, pages });
		else if (boxes)
			boxes->back().columns.last = x;
	}
	return cost;
}

void cover_with_boxes(std::span<const page_span> changes, const bus_costs &costs,
		      std::vector<ram_box> &boxes)
{
	constexpr int pages = 8;
	change_map map;

	for (const page_span &change : changes) {
		for (int x = change.begin; x < change.end; x++)
			map.columns[x] |= 1 << change.page;
		map.extent = { std::min(map.extent.first, change.begin),
			       std::max(map.extent.last, change.end - 1) };
		map.pages |= 1 << change.page;
	}

	/* From each page down: the least cost, and the last page of the first tier. */
	const auto changed = [&](int page) { return map.pages >> page & 1; };
	std::array<int, pages + 1> least{};
	std::array<int, pages> tier_end{};

	for (int top = pages - 1; top >= 0; top--) {
		least[top] = changed(top) ? INT_MAX : least[top + 1];
		for (int bottom = top; changed(top) && bottom < pages; bottom++) {
			if (!changed(bottom))
				continue;

			const int cost = cover_tier(map, { top, bottom }, costs, nullptr) +
					 least[bottom + 1];
			if (cost < least[top]) {
				least[top] = cost;
				tier_end[top] = bottom;
			}
		}
	}

	boxes.clear();
	for (int top = 0; top < pages; top++) {
		if (changed(top)) {
			cover_tier(map, { top, tier_end[top] }, costs, &boxes);
			top = tier_end[top];
		}
	}
}

} // namespace glassd
