// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <vector>

#include "base/units.h"

namespace glassd {

/* Temperatures in which bistable glass is driven alike. */
struct temperature_band {
	celsius from;	   /* up to the next band's */
	milliseconds time; /* of a full refresh */
	/* For `status`, where glassd makes the waveform. */
	std::optional<u64> drive_ms{};
	std::optional<volts> voltage{};

	bool operator==(const temperature_band &) const = default;
};

/* Where bistable glass may be driven, and how long that takes. */
struct drive_range {
	std::vector<temperature_band> bands; /* coldest first; none is slower than the one before */
	celsius hottest;		     /* the end of the last band, inclusive */
	milliseconds partial_time{}; /* of a refresh with no flash; 0 if the glass has none */

	celsius coldest() const { return bands.front().from; }

	/* Nothing if the temperature is out of range. */
	std::optional<int> band_of(celsius temperature) const;
	celsius end_of(int band) const;

	bool operator==(const drive_range &) const = default;
};

} // namespace glassd
