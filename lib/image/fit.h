// SPDX-License-Identifier: MIT
#pragma once

#include "base/choice.h"
#include "image/pixel_view.h"

namespace glassd {

enum class fit_mode {
	contain, /* all of it, centred */
	cover,	 /* fill the target; the excess is cut off evenly */
	stretch,
	none, /* pixel for dot, from the top left */
};

inline constexpr choice<fit_mode> fit_modes[] = {
	{ "contain", fit_mode::contain },
	{ "cover", fit_mode::cover },
	{ "stretch", fit_mode::stretch },
	{ "none", fit_mode::none },
};

/* Which pixels of a picture go to which dots. */
struct placement {
	rect from;
	rect to;

	placement() = default;
	placement(rect pixels, fit_mode mode, size dots);

	/* The dots in which any of these pixels has a share. */
	rect dots_of(rect pixels) const;

	bool operator==(const placement &) const = default;
};

/* Scales pixels into an image of any kind. Its buffers are reused, so only a new size allocates. */
class fitter {
public:
	/*
	 * Fills `out`, which holds that `part` of the dots: with the placed pixels, and around them
	 * with `background`. Each dot is the mean of the pixels that it covers.
	 */
	void run(const pixel_view &view, const placement &place, u8 background, image &out,
		 rect part);

private:
	void resample(const row_reader &pixels, const placement &place, rect part, u8 *corner,
		      const image &shape);

	std::vector<u8> line_;
	std::vector<u32> sums_;
};

/* All of the view, stretched to that size. */
image resized(const pixel_view &view, size to, colours kind = colours::grey);

} // namespace glassd
