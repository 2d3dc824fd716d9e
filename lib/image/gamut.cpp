// SPDX-License-Identifier: MIT
#include "image/gamut.h"

#include <algorithm>
#include <numeric>

#include "image/light.h"

namespace glassd {

static constexpr int grid_side = 33;

static light3 minus(const light3 &a, const light3 &b)
{
	return { a[0] - b[0], a[1] - b[1], a[2] - b[2] };
}

static float dot(const light3 &a, const light3 &b)
{
	return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* Positive if the hue of `b` is less than half a turn on from that of `a`. Grey has no part. */
static float turn(const light3 &a, const light3 &b)
{
	return (a[0] - a[1]) * (b[2] - b[1]) - (a[2] - a[1]) * (b[0] - b[1]);
}

static light3 linear(colour value)
{
	return { static_cast<float>(linear_light(value.red)),
		 static_cast<float>(linear_light(value.green)),
		 static_cast<float>(linear_light(value.blue)) };
}

gamut::gamut(const ink_palette &palette) : slots_(std::size_t{ grid_side } * grid_side * grid_side)
{
	const light3 white = linear(palette[white_ink].look);
	const light3 black = linear(palette[black_ink].look);
	std::vector<int> wheel(palette.size() - first_colour_ink);

	for (int c = 0; c < 3; c++) {
		const float range = std::max(white[c] - black[c], 1e-3F);

		black_[c] = black[c] / (black[c] + range);
		for (std::size_t i = 0; i < palette.size(); i++)
			lights_[i][c] = (linear(palette[i].look)[c] - black[c]) / range;
	}

	std::iota(wheel.begin(), wheel.end(), first_colour_ink);
	std::ranges::sort(wheel, std::less(), [&](int ink) {
		const auto [red, green, blue] = lights_[ink];

		return std::atan2(blue - green, red - green);
	});
	for (std::size_t i = 0; i < wheel.size(); i++) {
		const int next = wheel[(i + 1) % wheel.size()];
		const bool adjoins = turn(lights_[wheel[i]], lights_[next]) > 1e-4F;

		sectors_.push_back({ wheel[i], adjoins ? next : wheel[i] });
	}
	dim_white_ = find_dim_white(static_cast<int>(palette.size()));
}

/* Of all sets of three, the one that takes most dots to give the light of one white dot. */
ink_shares gamut::find_dim_white(int count) const
{
	ink_shares best{};
	float most = 0;

	for (int a = first_colour_ink; a < count; a++) {
		for (int b = a + 1; b < count; b++) {
			for (int c = b + 1; c < count; c++) {
				ink_shares shares{};

				shares[a] = turn(lights_[b], lights_[c]);
				shares[b] = turn(lights_[c], lights_[a]);
				shares[c] = turn(lights_[a], lights_[b]);

				const float grey = light_of(shares)[1];

				for (float &share : shares)
					share /= grey;

				const float dots = shares[a] + shares[b] + shares[c];

				if (std::min({ shares[a], shares[b], shares[c] }) > 0 &&
				    dots > most) {
					best = shares;
					most = dots;
				}
			}
		}
	}
	return best;
}

/*
 * Lone white dots glitter in a dark colour, so dimmer inks stand in for them. Not so in greys or in
 * skin, where the eye would notice that the inks' looks are not exactly known.
 */
ink_shares gamut::smoothed(ink_shares shares, const light3 &wanted) const
{
	const float dots = std::accumulate(dim_white_.begin(), dim_white_.end(), 0.0F);
	const float saturation = 1 - std::ranges::min(wanted) / std::ranges::max(wanted);
	float bright = 0;

	if (dots <= 1)
		return shares;
	for (int i = 0; i < max_inks; i++)
		bright += i != black_ink && dim_white_[i] == 0 ? shares[i] : 0;

	const float colourful = std::clamp(4 * saturation - 1, 0.0F, 1.0F);
	const float lone = std::clamp(2 - bright / 0.05F, 0.0F, 1.0F);
	const float white =
		colourful * lone * std::min(shares[white_ink], shares[black_ink] / (dots - 1));

	for (int i = first_colour_ink; i < max_inks; i++)
		shares[i] += white * dim_white_[i];
	shares[white_ink] -= white;
	shares[black_ink] -= white * (dots - 1);
	return shares;
}

light3 gamut::light_of(const ink_shares &shares) const
{
	light3 sum{};

	for (int i = 0; i < max_inks; i++)
		for (int c = 0; c < 3; c++)
			sum[c] += shares[i] * lights_[i][c];
	return sum;
}

/* CIE XYZ, with the white ink as 1 in each. */
light3 gamut::as_seen(const light3 &light) const
{
	light3 whole;

	for (int c = 0; c < 3; c++)
		whole[c] = black_[c] + light[c] * (1 - black_[c]);
	return { dot(whole, { 0.4339F, 0.3762F, 0.1899F }),
		 dot(whole, { 0.2126F, 0.7152F, 0.0722F }),
		 dot(whole, { 0.0177F, 0.1095F, 0.8728F }) };
}

/* CIELAB's cube root is straight below this. */
static constexpr float toe = 0.008856F;

static light3 cube_roots(light3 xyz)
{
	for (float &value : xyz)
		value = value > toe ? std::cbrt(value) : 7.787F * value + 16.0F / 116;
	return xyz;
}

/*
 * A difference of those in CIELAB, as lightness, chroma and hue about the colour that is aimed at.
 * Hue counts most, or a bright green would come out yellow.
 */
static light3 lab_offset(const light3 &roots, const light3 &aim)
{
	const float a = 500 * (roots[0] - roots[1]);
	const float b = 200 * (roots[1] - roots[2]);
	const float own_a = 500 * (aim[0] - aim[1]);
	const float own_b = 200 * (aim[1] - aim[2]);
	const float chroma = std::max(std::sqrt(own_a * own_a + own_b * own_b), 1e-3F);

	return { 0.7F * 116 * roots[1], (a * own_a + b * own_b) / chroma,
		 2 * (b * own_a - a * own_b) / chroma };
}

namespace {

/* A point of a triangle, by the shares of its corners, and the square of its distance from 0. */
struct foot {
	light3 shares{};
	float distance = HUGE_VALF;
};

} // namespace

static foot nearest_to_origin(const std::array<light3, 3> &corners)
{
	foot best;
	const auto offer = [&](const light3 &shares) {
		light3 at{};

		for (int c = 0; c < 3; c++)
			at[c] = dot(shares, { corners[0][c], corners[1][c], corners[2][c] });
		if (std::ranges::min(shares) >= 0 && dot(at, at) < best.distance)
			best = { shares, dot(at, at) };
	};

	for (int from = 0; from < 3; from++) {
		const int to = (from + 1) % 3;
		const light3 side = minus(corners[to], corners[from]);
		const float along = -dot(corners[from], side) / std::max(dot(side, side), 1e-6F);
		light3 shares{};

		shares[to] = std::clamp(along, 0.0F, 1.0F);
		shares[from] = 1 - shares[to];
		offer(shares);
	}

	const light3 u = minus(corners[1], corners[0]);
	const light3 v = minus(corners[2], corners[0]);
	const float area = dot(u, u) * dot(v, v) - dot(u, v) * dot(u, v);

	if (area > 1e-3F) {
		const float s = dot(u, v) * dot(v, corners[0]) - dot(v, v) * dot(u, corners[0]);
		const float t = dot(u, v) * dot(u, corners[0]) - dot(u, u) * dot(v, corners[0]);

		offer({ 1 - (s + t) / area, s / area, t / area });
	}
	return best;
}

/* Dots mix in linear light, so CIELAB is taken as straight around a guess. `aim` is cube roots. */
ink_shares gamut::nearest_on_surface(const light3 &aim, const light3 &guess) const
{
	const light3 near = as_seen(guess);
	const light3 roots = cube_roots(near);
	std::array<light3, max_inks> offsets;
	ink_shares best{};
	float distance = HUGE_VALF;

	for (int i = 0; i < max_inks; i++) {
		light3 off = minus(as_seen(lights_[i]), near);

		for (int c = 0; c < 3; c++) {
			const float slope = near[c] > toe ? 1 / (3 * roots[c] * roots[c]) : 7.787F;

			off[c] = roots[c] + slope * off[c] - aim[c];
		}
		offsets[i] = lab_offset(off, aim);
	}

	const auto try_face = [&](int a, int b, int c) {
		const foot found = nearest_to_origin({ offsets[a], offsets[b], offsets[c] });

		if (found.distance >= distance)
			return;
		distance = found.distance;
		best = {};
		best[a] += found.shares[0];
		best[b] += found.shares[1];
		best[c] += found.shares[2];
	};

	try_face(white_ink, black_ink, black_ink);
	for (const auto [one, other] : sectors_) {
		try_face(white_ink, one, other);
		try_face(black_ink, one, other);
		try_face(white_ink, black_ink, one);
	}
	return best;
}

/* Gauss-Newton, which stops when not even a part of a step brings the mixture nearer. */
ink_shares gamut::nearest_outside(const light3 &wanted) const
{
	const light3 aim = cube_roots(as_seen(wanted));
	const auto distance = [&](const ink_shares &shares) {
		const light3 off =
			lab_offset(minus(cube_roots(as_seen(light_of(shares))), aim), aim);

		return std::sqrt(dot(off, off));
	};
	const float grey = dot(wanted, { 0.2126F, 0.7152F, 0.0722F });
	ink_shares best = { grey, 1 - grey };

	for (int round = 0; round < 8; round++) {
		const float before = distance(best);
		ink_shares next = nearest_on_surface(aim, light_of(best));

		for (int halved = 0; halved < 3 && distance(next) > before; halved++)
			for (int i = 0; i < max_inks; i++)
				next[i] = (next[i] + best[i]) / 2;
		if (distance(next) > before - 0.02F)
			break;
		best = next;
	}
	return best;
}

ink_shares gamut::solve(const light3 &wanted) const
{
	for (const auto [one, other] : sectors_) {
		ink_shares shares{};

		if (one == other)
			continue;

		const float span = turn(lights_[one], lights_[other]);

		shares[one] = turn(wanted, lights_[other]) / span;
		shares[other] = turn(lights_[one], wanted) / span;
		shares[white_ink] = wanted[1] - light_of(shares)[1];
		shares[black_ink] = 1 - shares[one] - shares[other] - shares[white_ink];
		if (std::ranges::min(shares) >= 0)
			return shares;
	}
	return nearest_outside(wanted);
}

void gamut::solve_node(int index)
{
	const auto light = [](int step) {
		return static_cast<float>(linear_light(step % grid_side * 255.0 / (grid_side - 1)));
	};
	const light3 wanted = { light(index / grid_side / grid_side), light(index / grid_side),
				light(index) };
	const bool grey = wanted[0] == wanted[1] && wanted[0] == wanted[2];
	const ink_shares shares =
		grey ? ink_shares{ wanted[0], 1 - wanted[0] } : smoothed(solve(wanted), wanted);

	std::ranges::transform(shares, solved_.emplace_back().begin(),
			       [](float share) { return std::lround(share * whole_dot); });
	slots_[index] = solved_.size();
}

/* Tetrahedral interpolation, in which a grey takes nothing from a node that is not grey. */
dot_shares gamut::mixture(colour value)
{
	constexpr int strides[] = { grid_side * grid_side, grid_side, 1 };
	const int levels[] = { value.red, value.green, value.blue };
	int beyond[3]; /* the lower node, in 255ths of a step */
	int index = 0;
	dot_shares sum{};

	for (int c = 0; c < 3; c++) {
		index += levels[c] * (grid_side - 1) / 255 * strides[c];
		beyond[c] = levels[c] * (grid_side - 1) % 255;
	}

	const int most = std::max(beyond[0], std::max(beyond[1], beyond[2]));
	const int least = std::min(beyond[0], std::min(beyond[1], beyond[2]));
	const int steps[] = { 255, most, beyond[0] + beyond[1] + beyond[2] - most - least, least,
			      0 };

	for (int n = 0; n < 4; n++) {
		const u16 weight = (steps[n] - steps[n + 1]) * 257;
		int corner = index;

		for (int c = 0; c < 3; c++)
			corner += beyond[c] > steps[n + 1] ? strides[c] : 0;
		if (slots_[corner] == 0)
			solve_node(corner);

		const dot_shares shares = solved_[slots_[corner] - 1];

		for (int i = 0; i < max_inks; i++)
			sum[i] += u32{ shares[i] } * weight >> 16;
	}
	return sum;
}

} // namespace glassd
