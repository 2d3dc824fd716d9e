// SPDX-License-Identifier: MIT
#pragma once

#include <array>

#include "image/inks.h"

namespace glassd {

/* Red, green and blue light, or three linear functions of them. */
using light3 = std::array<float, 3>;

/* The share of the dots that each ink of a palette gets. They add up to 1. */
using ink_shares = std::array<float, max_inks>;

/* The same, adding up to about `whole_dot`. */
using dot_shares = std::array<u16, max_inks>;
inline constexpr int whole_dot = 1 << 13;

/*
 * The mixture of a palette's inks that looks most like a colour. It starts from black, white and
 * two inks that are neighbours in hue, so a grey is made of black and white alone. A picture's
 * white and black are the glass's own.
 */
class gamut {
public:
	explicit gamut(const ink_palette &palette);

	dot_shares mixture(colour value);

private:
	/* Two coloured inks. They are the same where glass has only one. */
	using neighbours = std::array<int, 2>;

	void solve_node(int index);
	ink_shares solve(const light3 &wanted) const;
	ink_shares nearest_on_surface(const light3 &aim, const light3 &guess) const;
	ink_shares nearest_outside(const light3 &wanted) const;
	ink_shares find_dim_white(int count) const;
	ink_shares smoothed(ink_shares shares, const light3 &wanted) const;
	light3 light_of(const ink_shares &shares) const;
	light3 as_seen(const light3 &light) const;

	std::array<light3, max_inks> lights_{};
	light3 black_;		 /* as a share of the white's light */
	ink_shares dim_white_{}; /* coloured inks that add up to white, if any do */
	std::vector<neighbours> sectors_;
	std::vector<u16> slots_; /* of a grid of colours, each solved when it is first needed */
	std::vector<dot_shares> solved_;
};

} // namespace glassd
