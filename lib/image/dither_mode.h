// SPDX-License-Identifier: MIT
/* The ways to dither, apart from any inks. */
#pragma once

#include <array>
#include <cstdint>

#include "base/choice.h"

namespace glassd {

enum class dither_mode { none, ordered, floyd_steinberg, atkinson };

inline constexpr choice<dither_mode> dither_modes[] = {
	{ "none", dither_mode::none },
	{ "ordered", dither_mode::ordered },
	{ "floyd-steinberg", dither_mode::floyd_steinberg },
	{ "atkinson", dither_mode::atkinson },
	{ "bayer", dither_mode::ordered },
};

/* Whether a dot depends on those before it. */
constexpr bool diffuses(dither_mode mode)
{
	return mode > dither_mode::ordered;
}

/* The curve of a `threshold`: two straight lines, through black, (threshold, 128) and white. */
constexpr int toned(int grey, int threshold)
{
	if (grey == 0 || grey == 255)
		return grey;
	if (grey < threshold)
		return grey * 128 / threshold;
	return 128 + (grey - threshold) * 127 / (255 - threshold);
}

/* The 8x8 Bayer matrix: the bits of x ^ y and y, interleaved and reversed. */
constexpr int bayer_rank(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return rank;
}

/*
 * One row of an error diffusion. Each dot gathers the errors of those before it, which are kept in
 * an array with a border, so that a run can start at any row.
 */
class error_walk {
public:
	/* How far an error travels, down and sideways. */
	static constexpr int reach = 2;

	static constexpr std::size_t room(int width, int height)
	{
		return static_cast<std::size_t>(width + 2 * reach) * (height + reach);
	}

	/* Turning back at each row's end keeps the error from drawing diagonal worms. */
	error_walk(dither_mode mode, int width, int y)
		: weights_(mode == dither_mode::atkinson ? atkinson : floyd_steinberg),
		  width_(width), y_(y), direction_(y % 2 ? -1 : 1)
	{
	}

	int column(int step) const { return direction_ > 0 ? step : width_ - 1 - step; }
	int index(int x, int up = 0) const
	{
		return (y_ - up + reach) * (width_ + 2 * reach) + reach + x;
	}

	template <typename Error>
	int gathered(int x, Error error_at) const
	{
		const auto from = [&](int ahead, int up) {
			return error_at(index(x + ahead * direction_, up));
		};

		return (from(-1, 0) * weights_[0] + from(-2, 0) * weights_[1] +
			from(-1, 1) * weights_[2] + from(0, 1) * weights_[3] +
			from(1, 1) * weights_[4] + from(0, 2) * weights_[5]) /
		       16;
	}

private:
	/* In sixteenths. Atkinson drops a quarter, which keeps shadows and highlights clean. */
	using weights = std::array<std::int16_t, 6>;
	static constexpr weights floyd_steinberg = { 7, 0, 3, 5, 1, 0 };
	static constexpr weights atkinson = { 2, 2, 2, 2, 2, 2 };

	weights weights_;
	int width_;
	int y_;
	int direction_;
};

} // namespace glassd
