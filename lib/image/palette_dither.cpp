// SPDX-License-Identifier: MIT
#include "image/palette_dither.h"

#include <algorithm>
#include <bit>
#include <climits>
#include <numeric>

namespace glassd {

palette_ditherer::palette_ditherer(dither_mode mode, const ink_palette &palette, int threshold)
	: mode_(mode), palette_(&palette), gamut_(palette), by_luminance_(palette.size())
{
	for (int grey = 0; grey < 256; grey++)
		tones_[grey] = toned(grey, threshold);
	for (int i = 0; i < std::ssize(palette); i++) {
		const std::array<u8, 3> pure = in_planes(palette[i].pure, colours::rgb);

		/* RGB565 cannot hold orange exactly. */
		for (int c = 0; c < 3; c++)
			for (int level = std::max(pure[c] - 4, 0);
			     level <= std::min(pure[c] + 4, 255); level++)
				near_inks_[c][level] |= 1 << i;
	}
	std::iota(by_luminance_.begin(), by_luminance_.end(), 0);
	std::ranges::sort(by_luminance_, std::greater(),
			  [&](int ink) { return luma_of(palette[ink].look); });
}

/* The ink that this is, or -1. */
inline int palette_ditherer::pure_ink(colour value) const
{
	const unsigned near =
		near_inks_[0][value.red] & near_inks_[1][value.green] & near_inks_[2][value.blue];

	return near ? std::countr_zero(near) : -1;
}

/* The noise in a grey photograph gets no coloured dots. */
inline colour palette_ditherer::toned_colour(colour value) const
{
	if (value.chroma() <= 3)
		return grey_of(tones_[luma_of(value)]);
	return { tones_[value.red], tones_[value.green], tones_[value.blue] };
}

/* The inks take their shares of the matrix from light to dark, which spreads the light evenly. */
int palette_ditherer::ordered_ink(colour value, int x, int y)
{
	const dot_shares shares = gamut_.mixture(value);
	int left = (2 * bayer_rank(x, y) + 1) * whole_dot / 128;

	for (const int ink : by_luminance_) {
		left -= shares[ink];
		if (left <= 0)
			return ink;
	}
	return black_ink;
}

/*
 * The error is counted in inks, which mix in linear light. Every mixture can be paid in full, so
 * none builds up, and a dot takes only an ink of its own mixture.
 */
inline int palette_ditherer::diffused_ink(colour value, const error_walk &walk, int x,
					  shortfall &left)
{
	const dot_shares shares = gamut_.mixture(value);
	const shortfall *errors = errors_.data();
	int best = INT_MIN; /* a claim, with the ink in its low bits */

	for (int i = 0; i < max_inks; i++) {
		const int owed = walk.gathered(x, [&](int at) { return errors[at][i]; });
		/* With its whole share in the claim, a rare ink would begin many dots too late. */
		const int claim = owed + shares[i] / 2 + (shares[i] > 0 ? 4 * whole_dot : 0);

		best = std::max(best, claim * max_inks + i);
		left[i] = std::min(std::max(owed + shares[i], -whole_dot), 2 * whole_dot);
	}
	best &= max_inks - 1;
	for (int i = 0; i < max_inks; i++)
		left[i] -= i == best ? whole_dot : 0;
	return best;
}

/* Tells whether the errors that it hands on have changed. A pure ink absorbs them. */
bool palette_ditherer::run_row(image &part, int row, point corner)
{
	const int y = corner.y + row;
	const error_walk walk(mode_, part.width, y);
	u8 *const planes[] = { part.row(row, 0), part.row(row, 1), part.row(row, 2) };
	bool changed = false;

	for (int i = 0; i < part.width; i++) {
		const int x = walk.column(i);
		const colour value = { planes[0][x], planes[1][x], planes[2][x] };
		int ink = pure_ink(value);
		shortfall left{};

		if (ink < 0 && mode_ == dither_mode::none)
			ink = nearest_ink(*palette_, toned_colour(value));
		if (ink < 0 && mode_ == dither_mode::ordered)
			ink = ordered_ink(toned_colour(value), corner.x + x, y);
		if (ink < 0)
			ink = diffused_ink(toned_colour(value), walk, x, left);
		if (diffuses(mode_)) {
			changed = changed || left != errors_[walk.index(x)];
			errors_[walk.index(x)] = left;
		}

		const colour pure = (*palette_)[ink].pure;

		planes[0][x] = pure.red;
		planes[1][x] = pure.green;
		planes[2][x] = pure.blue;
	}
	return changed;
}

bool palette_ditherer::run(image &part, point corner)
{
	const std::size_t needed = error_walk::room(part.width, corner.y + part.height);
	int quiet_rows = 0;

	if (diffuses(mode_))
		errors_.resize(std::max(errors_.size(), needed));
	for (int row = 0; row < part.height; row++)
		quiet_rows = run_row(part, row, corner) ? 0 : quiet_rows + 1;
	return diffuses(mode_) && quiet_rows < error_walk::reach;
}

} // namespace glassd
