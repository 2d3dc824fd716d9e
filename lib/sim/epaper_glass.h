// SPDX-License-Identifier: MIT
#pragma once

#include <valarray>

#include "image/image.h"
#include "sim/noise.h"

namespace glassd::sim {

/* A bit for each dot of the glass, in rows of whole bytes, with the top bit leftmost. */
using dot_mask = std::valarray<u64>;

u8 *bytes_in(dot_mask &dots);

/* What one refresh asks of the ink. */
struct ink_change {
	dot_mask area; /* the dots that are driven */
	dot_mask white;
	dot_mask red;	    /* overrides white */
	dot_mask was_white; /* a partial waveform moves only the dots that differ from this */
	bool partial = false;
};

/* Electrophoretic glass. It starts as noise, and a dot that was driven wrongly looks grey. */
class epaper_glass {
public:
	epaper_glass(size dots, bool has_red, u32 seed);

	int stride() const { return (size_.width + 7) / 8; }
	const dot_mask &every_dot() const { return every_dot_; }
	dot_mask no_dot() const { return dot_mask(every_dot_.size()); }

	image picture() const;
	void set_picture(const image &picture);

	/* Whether the glass is what a partial change takes it to be. */
	bool suits(const ink_change &change) const;

	void apply(const ink_change &change);

	/* A change that was cut short leaves the dots that it moved in between. */
	void spoil(const ink_change &change);

private:
	size size_;
	bool has_red_;
	dot_mask every_dot_, white_, red_, grey_;
};

} // namespace glassd::sim
