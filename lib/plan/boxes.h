// SPDX-License-Identifier: MIT
#pragma once

#include <span>
#include <vector>

#include "bus/costs.h"
#include "plan/addressing.h"

namespace glassd {

/* Changed bytes of one page. */
struct page_span {
	int page, begin, end;
};

/*
 * Covers the changes with windows that are each written whole, in at most 8 pages of 256 columns.
 * The pages are cut into tiers, and the boxes of a tier share its range of pages. Of all such
 * covers, this is the cheapest.
 */
void cover_with_boxes(std::span<const page_span> changes, const bus_costs &costs,
		      std::vector<ram_box> &boxes);

} // namespace glassd
