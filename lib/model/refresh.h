// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <vector>

#include "base/units.h"

namespace glassd {

enum class refresh_mode {
	full,
	bands,	 /* only the rows that changed */
	partial, /* only the dots that changed, with no flash */
};

/* When to drive bistable glass. */
struct refresh_settings {
	milliseconds settle = 150ms;	 /* without drawing, for a picture to count as finished */
	milliseconds max_settle = 2s;	 /* for a client that never pauses */
	milliseconds gather = 2s;	 /* after an area, for other scripts to draw theirs */
	milliseconds min_interval = 30s; /* from the end of one refresh to the next one's start */
	std::optional<milliseconds> max_age;
	refresh_mode mode = refresh_mode::full;
	int full_after = 10;	      /* partial refreshes between two full ones */
	milliseconds full_interval{}; /* as min_interval, between two full ones */
	int full_above = 100; /* per cent of the dots: a larger change is refreshed in full */
	std::optional<celsius> partial_from{}; /* and so is colder glass */
	celsius hysteresis = celsius::of(1);
	milliseconds recheck = 30s; /* between readings while a picture waits on the temperature */

	bool operator==(const refresh_settings &) const = default;
};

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
