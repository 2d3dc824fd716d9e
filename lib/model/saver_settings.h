// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include "base/units.h"

namespace glassd {

/* What spares an OLED whose picture seldom changes. Times count from the last change. */
struct saver_settings {
	std::optional<milliseconds> dim_after;
	int dim_to = 10; /* per cent */
	std::optional<milliseconds> off_after;
	int shift = 0; /* dots, at most */
	milliseconds shift_every = 5min;

	bool operator==(const saver_settings &) const = default;
};

} // namespace glassd
