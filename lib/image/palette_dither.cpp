// SPDX-License-Identifier: MIT
#include "image/palette_dither.h"

#include <algorithm>
#include <cmath>

namespace glassd {

static constexpr float white_light = 1 << 13;

/* Dots mix in linear light. The eye resolves their luminance more finely than their colour. */
static light3 opponents(const light3 &light)
{
	constexpr float colour_weight = 0.5F;
	const auto [red, green, blue] = light;
	const float luminance = 0.2126F * red + 0.7152F * green + 0.0722F * blue;

	return { white_light * luminance, white_light * colour_weight * (red - green),
		 white_light * colour_weight * (blue - (red + green) / 2) };
}

palette_ditherer::palette_ditherer(dither_mode mode, const ink_palette &palette, int threshold)
	: mode_(mode), palette_(&palette), gamut_(palette)
{
	for (int grey = 0; grey < 256; grey++)
		tones_[grey] = toned(grey, threshold);
	for (int i = 0; i < std::ssize(palette); i++) {
		seen_[i] = opponents(gamut_.light_of(i));
		by_luminance_.push_back(i);
	}
	std::ranges::sort(by_luminance_, std::greater(), [&](int ink) { return seen_[ink][0]; });
}

/* The ink that this is, or -1. RGB565 cannot hold orange exactly. */
inline int palette_ditherer::pure_ink(colour value) const
{
	for (int i = 0; i < std::ssize(*palette_); i++)
		if (difference(value, (*palette_)[i].pure) <= 4)
			return i;
	return -1;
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
	const ink_shares shares = gamut_.mixture(value);
	float left = static_cast<float>(2 * bayer_rank(x, y) + 1) / 128;

	for (const int ink : by_luminance_) {
		left -= shares[ink];
		if (left <= 0)
			return ink;
	}
	return black_ink;
}

/*
 * The aim is the colour's own mixture, which the glass can show, so no error builds up. Only the
 * inks of that mixture may pay for a neighbour's error.
 */
inline int palette_ditherer::diffused_ink(colour value, light3 &error)
{
	const ink_shares shares = gamut_.mixture(value);
	const int count = static_cast<int>(palette_->size());
	float least = HUGE_VALF;
	int best = white_ink;

	if (value.is_grey())
		error = { error[0] };
	for (int i = 0; i < count; i++)
		for (int c = 0; c < 3; c++)
			error[c] += shares[i] * seen_[i][c];
	for (int i = 0; i < count; i++) {
		float distance = shares[i] > 0.001F ? 0 : HUGE_VALF;

		for (int c = 0; c < 3; c++)
			distance += (error[c] - seen_[i][c]) * (error[c] - seen_[i][c]);
		best = distance < least ? i : best;
		least = std::min(least, distance);
	}
	for (int c = 0; c < 3; c++)
		error[c] = std::clamp(error[c] - seen_[best][c], -white_light, white_light);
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
		light3 error{};

		if (ink < 0 && mode_ == dither_mode::none)
			ink = nearest_ink(*palette_, toned_colour(value));
		if (ink < 0 && mode_ == dither_mode::ordered)
			ink = ordered_ink(toned_colour(value), corner.x + x, y);
		if (ink < 0) {
			for (int c = 0; c < 3; c++)
				error[c] = static_cast<float>(
					walk.gathered(x, [&](int at) { return errors_[at][c]; }));
			ink = diffused_ink(toned_colour(value), error);
		}
		if (diffuses(mode_)) {
			const shortfall left = { static_cast<std::int16_t>(error[0]),
						 static_cast<std::int16_t>(error[1]),
						 static_cast<std::int16_t>(error[2]) };

			changed |= left != errors_[walk.index(x)];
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
