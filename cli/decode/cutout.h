// SPDX-License-Identifier: MIT
#pragma once

#include "image/inks.h"

namespace glassd {

/* A picture that may be clear in parts. */
struct cutout {
	image colour; /* as it looks over black */
	image alpha;  /* empty if all of it is opaque */

	cutout() = default;
	cutout(size extent, colours kind) : colour(extent.width, extent.height, 0, kind) {}

	size extent() const { return { colour.width, colour.height }; }
	bool opaque() const { return alpha.bytes.empty(); }

	void store(int x, int y, u8 red, u8 green, u8 blue, u8 opacity = 255);
	/* The same for a colour that has been multiplied by its opacity. */
	void store_multiplied(int x, int y, u8 red, u8 green, u8 blue, u8 opacity);

	/* A whole row of opaque pixels, each red, green and blue, into a picture that is opaque. */
	void store_row(int y, const u8 *rgb);

	void crop(rect part);

	/* Dark and light change places, as they do in those inks. */
	void invert(const inks &shows);

	/* Rights a picture that is stored under an EXIF orientation, 1 to 8. */
	void set_upright(int orientation);
};

} // namespace glassd
