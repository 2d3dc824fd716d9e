// SPDX-License-Identifier: MIT
/* Turns a picture of the panel's size into its inks. docs/pictures.md tells how. */
#pragma once

#include "image/dither_mode.h"
#include "image/inks.h"

namespace glassd {

struct render_options {
	inks shows;
	dither_mode dither = dither_mode::floyd_steinberg;
	int threshold = 128;
	int sharpen = 0; /* per cent */
	colour margin;
	bool lift = false;  /* the shadows */
	bool lossy = false; /* the picture has noise around its edges */
	bool cells = false; /* it is enlarged pixel art, and all fills */
};

/* All of it as a photograph. */
image render_alike(image picture, const render_options &options);

/* Only its photographs are. Its fills get a pattern that stays put, and its strokes solid ink. */
image render_by_place(const image &picture, const render_options &options);

} // namespace glassd
