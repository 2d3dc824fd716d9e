// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

#include "model/bus_settings.h"
#include "model/chip.h"
#include "model/drive_range.h"
#include "model/own_keys.h"
#include "model/refresh.h"

namespace glassd {

/* Values of the controller's own register; they reach the wire unscaled. */
struct contrast_range {
	int min = 0;
	int normal = 0;
	int max = 0;

	bool operator==(const contrast_range &) const = default;
};

/* Where an LCD or OLED is meant to work. */
struct temperature_rating {
	celsius min;
	celsius max;

	bool covers(celsius value) const { return value >= min && value <= max; }
	bool operator==(const temperature_rating &) const = default;
};

/* A display module: a controller and the glass that is bonded to it. */
struct model {
	std::string name;
	std::vector<std::string> aliases;
	std::string description;
	std::string verified; /* how far, in a few words */
	const chip *controller = nullptr;
	int width = 0;
	int height = 0;

	/*
	 * The picture is upright with the controller's column and row mirror bits set so, and RAM
	 * column `column_offset` is then its left edge.
	 */
	bool flip_columns = false;
	bool flip_rows = false;
	int column_offset = 0;

	bool set_is_light = false; /* how a set RAM bit looks */
	bool red = false;	   /* pictures may use a red ink too */
	bool red_unused = false;   /* the glass has that ink, but they may not */
	u32 light_colour = 0xffffff;
	u32 dark_colour = 0x000000;

	int bias = 0; /* N of 1/N */
	contrast_range contrast;
	std::optional<temperature_rating> rating;
	bool auto_wrap = true; /* rely on the address counter's wrap, and on windows */
	bool scroll = true;    /* rely on the display start line */
	hertz max_clock;       /* on SPI */
	milliseconds extra_reset_time{};

	/* The first two are defaults for the bus. */
	bool cs_active_high = false;
	std::vector<u8> cs_codes;
	microseconds write_time{}; /* how long a chip is busy after each byte */

	/* Bistable glass. */
	drive_range drive;
	refresh_settings refresh;	  /* a panel's defaults */
	std::optional<bool> light_border; /* a panel's `border`; unset, it is left to the driver */

	/* A board: what its panels have unless they say otherwise. */
	std::optional<bus_settings> bus;
	int rotate = 0;

	own_keys own;

	const chip &facts() const { return *controller; }
	/* Whether a panel needs no `bus`. */
	bool is_board() const { return bus || facts().hat; }
	bool has_red_ink() const { return red || red_unused; }
	/* With no dot driven. The chip's second format is for more inks than its first. */
	frame blank_frame(int greys = 2) const
	{
		const bool more = red || greys > facts().formats[0]->shows.levels;

		return { { width, height }, *facts().formats[more] };
	}
	int chips() const { return (width - 1) / facts().ram_columns + 1; }

	bool operator==(const model &) const = default;
};

} // namespace glassd
