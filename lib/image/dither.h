// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include "image/palette_dither.h"

namespace glassd {

/*
 * Reduces a picture to evenly spaced greys, to black, white and red, or to a palette's pure
 * colours. Those pass unchanged, but for the middle greys at another threshold. A grey never gets a
 * colour.
 */
class ditherer {
public:
	/*
	 * Undithered, a grey of `threshold` or more is light. Dithered, the dots give off as much
	 * light as the greys would, after a tone curve that takes `threshold` to 128. Either way, a
	 * lower threshold makes a lighter picture.
	 */
	ditherer(dither_mode mode, const inks &shows, int threshold = 128);

	/*
	 * `part` lies at that corner of a picture, of which the rest has been run before. If the
	 * mode diffuses(), it must be whole rows. True if the error that it hands on has changed:
	 * the rows below must then be run again too. Direct colour is left as it is.
	 */
	bool run(image &part, point corner = {});
	bool diffuses() const { return glassd::diffuses(mode_); }

private:
	/* The two levels around a grey, and how far up it lies between them in linear light. */
	struct step {
		u8 tone;
		u8 below;
		u8 above;
		u16 share;
	};

	/* By how much a dot fell short of the light, and the red, that was wanted of it. */
	struct shortfall {
		std::int16_t light = 0;
		std::int16_t red = 0;

		bool operator==(const shortfall &) const = default;
	};

	void make_limits(int width);
	void order(image &part, point corner);
	void choose_inks(image &part) const;
	shortfall settle(u8 &grey, int light) const;
	shortfall settle(u8 &grey, u8 &red, int light, int redness) const;
	bool diffuse_row(u8 *greys, u8 *reds, int width, int y);

	dither_mode mode_;
	int levels_;
	std::vector<step> steps_;
	image limits_; /* 2 levels: the first light grey of each dot in 8 rows */
	std::vector<shortfall> errors_;
	std::optional<palette_ditherer> palette_;
};

} // namespace glassd
