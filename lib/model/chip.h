// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <string_view>

#include "image/frame.h"
#include "model/refresh.h"
#include "yaml/spelling.h"

namespace glassd {

namespace conf {
class field;
}
struct model;

enum class glass_kind { lcd, oled, bistable };

enum class bus_type { spi, spi3, i2c, parallel };

/* How a chip tells commands from data on I2C. */
enum class i2c_framing {
	none,
	address_pair, /* commands at the address, data at the next one */
	control_byte, /* each transaction starts with 00 for commands or 40 for data */
};

/* The least times of one write on a parallel bus. */
struct strobe_timing {
	nanoseconds setup{}; /* D/C and selects to the strobe's leading edge */
	nanoseconds pulse{};
	nanoseconds hold{}; /* from the trailing edge to any other change */
	nanoseconds cycle{};
};

/* The BCM numbers of the board that a chip's modules come on. It needs all but power, unshared. */
struct hat_lines {
	unsigned dc, reset, busy, power;
};

/* All that the rest of glassd knows of a controller. Each is defined in its driver's file. */
struct chip {
	std::string_view name;
	glass_kind glass = glass_kind::lcd;
	int ram_columns; /* of one chip */
	int ram_rows;
	int min_rows = 8;
	int row_step = 8;  /* the height of its glass is a multiple of this */
	int max_chips = 1; /* side by side, each with a select of its own */
	std::array<const frame_format *, 2> formats{ &pages_1bit }; /* the usual one first */
	int max_contrast = 0;					    /* 0: it has no such register */
	std::array<int, 8> biases{}; /* N of 1/N, indexed by the register's code; 0 is a gap */
	refresh_mode lesser_refresh = refresh_mode::full; /* its other kind, if any */
	bool has_sensor = false;			  /* by which it chooses its own waveform */

	std::array<bool, 4> buses{}; /* indexed by bus_type */
	hertz max_spi_clock{};
	bool cs_per_byte = false;
	bool busy_active_low = false;
	std::optional<hat_lines> hat{};
	i2c_framing framing = i2c_framing::none;
	u8 i2c_address = 0;
	strobe_timing strobe{};
	bool only_6800 = false;
	bool has_4_bit_mode = false; /* which glassd does not drive */

	/* Its models' keys beyond those that all have, in the order in which they are printed. */
	conf::word_list keys;
	std::span<const conf::key_group> nested_keys{};

	/* Reads the keys that are its own, after the others, and checks the whole model. */
	void (*read_model)(const conf::field &section, model &module) = nullptr;

	/* Bistable: changes what a `waveform` names, and sets model::drive from the result. */
	void (*read_waveform)(const conf::field &section, model &module) = nullptr;

	bool has(bus_type bus) const { return buses.at(static_cast<std::size_t>(bus)); }
	bool bistable() const { return glass == glass_kind::bistable; }
	int max_greys() const { return formats[formats[1] != nullptr]->shows.levels; }
	bool takes(std::string_view key) const;

	/* The register's code for a bias of 1/n, or -1. */
	int bias_code(int n) const;

	/* N, from a value such as 1/7. */
	int read_bias(const conf::field &value) const;
};

} // namespace glassd
