// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <string>

#include "model/model.h"

namespace glassd::test {

/* Waveshare's glass as its documents give it, so that a slip in config/models is not shared. */
struct documented_glass {
	chip controller;
	int width;
	int height;
	int first_source;
	bool red;
	bool partial;

	model module() const
	{
		model made{ .controller = &controller,
			    .width = width,
			    .height = height,
			    .column_offset = first_source,
			    .red = red };

		made.family.edit<bistable_settings>().drive = { .bands = { { celsius::of(0), 2s } },
								.hottest = celsius::of(40),
								.partial_time =
									partial ? 400ms : 0ms };
		return made;
	}
};

inline const std::map<std::string, documented_glass> waveshare_glass = {
	{ "2in13_v4", { { .name = "ssd1680" }, 122, 250, 8, false, true } },
	{ "2in13b_v4", { { .name = "ssd1680" }, 122, 250, 8, true, false } },
	{ "1in54_v2", { { .name = "ssd1681" }, 200, 200, 0, false, true } },
	{ "2in9_v2", { { .name = "ssd1680" }, 128, 296, 8, false, false } },
	{ "2in7_v2", { { .name = "ssd1680" }, 176, 264, 0, false, true } },
	{ "4in2_v2", { { .name = "ssd1683" }, 400, 300, 0, false, true } },
	{ "7in5_v2", { { .name = "uc8179" }, 800, 480, 0, false, true } },
	{ "7in5b_v2", { { .name = "uc8179" }, 800, 480, 0, true, false } },
};

} // namespace glassd::test
