// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <vector>

#include "image/image.h"
#include "sim/noise.h"

namespace glassd::sim {

/* One update: all its rows are cleared together, and then written one after another. */
struct glass_pass {
	struct row {
		int y;
		microseconds done; /* from the start of the pass */
	};

	image picture;
	std::vector<row> rows;
	std::optional<u8> cleared; /* how a cleared dot looks, if the pass clears */
	microseconds length{};
};

/* Cholesteric glass, which keeps whatever it was last driven to. It starts as noise. */
class bistable_glass {
public:
	bistable_glass(size dots, u32 seed);

	const image &picture() const { return picture_; }
	void set_picture(const image &picture);
	microseconds busy_for() const { return pass_.length - elapsed_; }

	void start(glass_pass pass);
	void elapse(microseconds time);

	/* Ends a pass early, and leaves its rows garbled. */
	void interrupt();

private:
	void garble(int y);

	noise random_;
	image picture_;
	glass_pass pass_;
	microseconds elapsed_{};
};

} // namespace glassd::sim
