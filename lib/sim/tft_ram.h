// SPDX-License-Identifier: MIT
#pragma once

#include "image/image.h"
#include "sim/noise.h"

namespace glassd::sim {

/* MADCTL */
struct memory_access {
	bool row_order = false;	   /* MY */
	bool column_order = false; /* MX */
	bool exchange = false;	   /* MV */
	bool bottom_up = false;	   /* ML */
	bool bgr = false;
};

/* A TFT's frame memory, with its window and its counters. */
class tft_ram {
public:
	/* The first and the last, as CASET and RASET give them. */
	struct range {
		int start = 0;
		int end = 0;
	};

	explicit tft_ram(size extent);

	size extent() const { return extent_; }
	size addressed(const memory_access &order) const;
	colour at(int column, int row) const { return dots_[row * extent_.width + column]; }
	void scramble(noise &random);

	/* False if the window does not lie in RAM. Its ends are then clamped, which is inferred. */
	bool start_write(const memory_access &order);

	/* False if the window was full, and the pixel has started it again. */
	bool write(colour pixel, const memory_access &order);

	range columns;
	range rows;

private:
	size extent_;
	std::vector<colour> dots_;
	point next_;
	point last_;
};

} // namespace glassd::sim
