// SPDX-License-Identifier: MIT
/* How the SSD1603 drives cholesteric glass: the table of a `waveform` key, and its times. */
#pragma once

#include <optional>
#include <vector>

#include "image/frame.h"
#include "model/model.h"

namespace glassd::ssd1603 {

/* The most that either datasheet uses; the chip's limit is 38 V. */
inline constexpr volts max_drive_voltage = volts::of(31);
inline constexpr volts min_drive_voltage = volts::of(8);
inline constexpr volts drive_voltage_step = volts::of(0.5);

/* The two bits of command 32 that make the border look as a set RAM bit does. */
inline constexpr int border_as_set_bit = 0x12;

/* How to drive cholesteric glass in one band of temperature. */
struct waveform {
	celsius from; /* up to the next row's */
	milliseconds view_clear{};
	milliseconds view_idle{};
	milliseconds active_clear{};
	milliseconds active_idle{};
	milliseconds drive{}; /* for each row of dots */
	std::optional<volts> voltage;
	volts derate; /* without that, by how much it stays below the table's */
	milliseconds drive_gap =
		8ms; /* before the first row; less can leave bright lines, says Kent */

	bool operator==(const waveform &) const = default;
};

struct waveform_table : cholesteric_settings {
	std::vector<waveform> rows; /* coldest first; none is slower than the one before it */
	celsius max_temperature;    /* the end of the last row, inclusive */
	volts voltage;		    /* for rows that have none */
	std::optional<volts> clear_voltage; /* unset: the same as the drive voltage */
	u8 scheme = 0x32;		    /* the argument of command 32 */
	/* Per cent by which a pass may outlast its computed time; the sheets' 1.8 s needs 39. */
	int time_margin = 50;
	bool always_reset = false; /* before each refresh, as Kent advises */

	volts voltage_of(int band) const;

	/* For a pass of this computed time: the wait without BUSY, and the bound with it. */
	milliseconds with_margin(milliseconds time) const
	{
		return time * (100 + time_margin) / 100;
	}
	milliseconds bound_for(milliseconds time) const { return 2 * with_margin(time) + 500ms; }

	bool operator==(const waveform_table &) const = default;
};

/* How long BUSY stays high for one pass over `rows` rows. Inferred: see docs/bistable.md. */
milliseconds pass_time(const waveform &wave, int rows);

/* A phase's length as the SSD1603 takes it. */
struct phase_code {
	u8 code;
	u8 repeats;
};

/* With the fewest repeats; nothing if no known code, repeated, makes exactly that time. */
std::optional<phase_code> encode_phase(milliseconds time);

/* Rows of glass that one pass drives. */
struct row_run {
	int first;
	int count;

	bool operator==(const row_run &) const = default;
};

/* Bit y is set if row y differs. */
u64 changed_rows(const frame &a, const frame &b);

/*
 * The runs that cover the changed rows in the least time. Each pass pays for clearing once, and
 * the SSD1603 scans no fewer than two rows.
 */
std::vector<row_run> plan_runs(u64 changed, int height, const waveform &wave);

milliseconds runs_time(std::span<const row_run> runs, const waveform &wave);

void declare_waveform(const conf::keys &on, model &module);

inline const waveform_table &waveform_of(const model &module)
{
	return module.family.as<waveform_table>();
}

} // namespace glassd::ssd1603
