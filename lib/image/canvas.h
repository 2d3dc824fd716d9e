// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include "image/direct.h"
#include "image/dither.h"
#include "image/fit.h"
#include "image/frame.h"

namespace glassd {

/* Pixels to show, and how they are laid on the upright glass. */
struct layer {
	pixel_view pixels;
	std::optional<rect> crop;
	fit_mode fit = fit_mode::contain;
	bool invert = false;

	placement placed_on(size upright) const;

	/* Where its shown part begins, if that fills the glass dot for pixel. */
	std::optional<point> exact_corner(size upright) const;
};

struct canvas_settings {
	inks shows;
	bool set_is_light = true;
	transform turn; /* from the upright picture to the glass */
	dither_mode dither = dither_mode::none;
	int threshold = 128;
	margins margin; /* of the upright glass, which stay blank */

	u8 blank() const { return set_is_light ? 0 : 255; }
};

/*
 * Fits, quantises, turns and packs a layer in one pass: a strip at a time, which stays in the cache
 * for all four. It allocates only for its first picture.
 */
class canvas {
public:
	explicit canvas(const canvas_settings &settings);

	/*
	 * No pixel outside `changed` differs since the last call, and `out` is as that call left
	 * it. Returns the damage to `out`, which is empty if all its dots are the same.
	 */
	damage render(const layer &top, const damage &changed, frame &out);

private:
	rect paint(const layer &top, rect part, frame &out);
	damage paint_directly(const layer &top, rect part, frame &out);
	bool quantise(const layer &top, rect strip);
	rect store(rect dots, frame &out);

	canvas_settings settings_;
	fitter fitter_;
	ditherer ditherer_;
	direct_painter direct_;
	rect window_; /* within the margin */
	std::optional<placement> placed_;
	image upright_;
	image turned_;
	std::vector<u8> cells_;
};

/* Each dot takes its nearest ink. Both have the same size and the same colours. */
void pack(const image &dots, bool set_is_light, frame &out);

/* Dots that leave are dropped, and those that enter have the grey `fill`. */
void shift_frame(const frame &picture, point shift, bool set_is_light, u8 fill, frame &out);

} // namespace glassd
