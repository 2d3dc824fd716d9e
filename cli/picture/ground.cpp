// SPDX-License-Identifier: MIT
#include "picture/ground.h"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

namespace glassd {

/* Below this opacity a dot is a shadow or a fringe, and its colour is mostly rounding. */
static constexpr int least_opacity = 24;

/* A colour nearer than this to the ground dithers to a few stray dots. */
static constexpr int least_contrast = 96;

/* Tones within this of each other are one colour. */
static constexpr int flat_range = 40;

namespace {

/* A dot's own colour, whatever its opacity. */
struct tone {
	int grey = 0;
	int red = 0;

	tone(const cutout &dots, int at)
		: grey(dots.colour.bytes[at] * 255 / dots.alpha.bytes[at]),
		  red(dots.colour.red_at(at) * 255 / dots.alpha.bytes[at])
	{
	}

	bool stands_out(u8 ground) const
	{
		return std::max(std::abs(grey - ground), red) >= least_contrast;
	}
};

/* The places of dots that touch one another. */
using shape = std::vector<int>;

} // namespace

template <typename Visit>
static void each_neighbour(const image &dots, int at, const Visit &visit)
{
	const int x = at % dots.width, y = at / dots.width;

	for (int v = std::max(y - 1, 0); v <= std::min(y + 1, dots.height - 1); v++)
		for (int u = std::max(x - 1, 0); u <= std::min(x + 1, dots.width - 1); u++)
			visit(v * dots.width + u);
}

static std::vector<shape> shapes_of(const cutout &dots)
{
	std::vector<u8> left = dots.alpha.bytes;
	std::vector<shape> shapes;
	shape found;
	const auto take = [&](int at) {
		if (std::exchange(left[at], 0) >= least_opacity)
			found.push_back(at);
	};

	for (int at = 0; at < std::ssize(left); at++) {
		take(at);
		for (std::size_t next = 0; next < found.size(); next++)
			each_neighbour(dots.alpha, found[next], take);
		if (!found.empty())
			shapes.push_back(std::exchange(found, {}));
	}
	return shapes;
}

/* In colour, it is enough that one of the three differs. */
static bool stands_out(const cutout &dots, int at, u8 ground)
{
	if (dots.colour.kind != colours::rgb)
		return tone(dots, at).stands_out(ground);

	const auto differs = [&](u8 light) {
		return std::abs(light * 255 / dots.alpha.bytes[at] - ground) >= least_contrast;
	};

	return std::ranges::any_of(in_planes(dots.colour.colour_at(at), colours::rgb), differs);
}

/* Hardly any of it stands out. */
static bool is_faint(const cutout &dots, const shape &part, u8 ground)
{
	const auto seen = [&](int at) { return stands_out(dots, at, ground); };

	return std::ranges::count_if(part, seen) * 20 < std::ssize(part);
}

u8 ground_for(const cutout &dots, u8 usual)
{
	/* Colours are not brought out, so only what the other ground would lose speaks against it.
	 */
	const bool in_colour = dots.colour.kind == colours::rgb;
	std::ptrdiff_t balance = 0;

	for (const shape &part : shapes_of(dots)) {
		if (is_faint(dots, part, usual))
			balance += std::ssize(part);
		else if (!in_colour || is_faint(dots, part, 255 - usual))
			balance -= std::ssize(part);
	}
	return balance > 0 ? 255 - usual : usual;
}

static void set_dot(cutout &dots, int at, u8 opacity, bool red, u8 ground)
{
	const u8 light = red || ground ? 0 : opacity;

	dots.alpha.bytes[at] = opacity;
	dots.colour.set(at, { red ? opacity : light, light, light });
}

/* The densest dot counts as opaque, so that a hairline or a translucent icon gets ink too. */
static void fill_shape(cutout &dots, const shape &part, int densest, u8 ground, int greys)
{
	const int peak = dots.alpha.bytes[densest];
	const bool red = tone(dots, densest).red >= least_contrast;

	for (const int at : part) {
		const int cover = dots.alpha.bytes[at] * 255 / peak;

		set_dot(dots, at, greys > 2 ? cover : cover >= 112 ? 255 : 0, red, ground);
	}
}

static void outline_shape(cutout &dots, const shape &part, u8 ground)
{
	for (const int at : part) {
		bool on_rim = false;

		if (dots.alpha.bytes[at] < 128 || tone(dots, at).stands_out(ground))
			continue;
		each_neighbour(dots.alpha, at,
			       [&](int next) { on_rim |= dots.alpha.bytes[next] < 128; });
		if (on_rim)
			set_dot(dots, at, 255, false, ground);
	}
}

void bring_out(cutout &dots, u8 ground, int greys, bool outline)
{
	for (const shape &part : shapes_of(dots)) {
		const int densest =
			std::ranges::max(part, {}, [&](int at) { return dots.alpha.bytes[at]; });
		const tone chief(dots, densest);
		const bool flat = std::ranges::all_of(part, [&](int at) {
			const tone own(dots, at);

			return std::abs(own.grey - chief.grey) <= flat_range &&
			       std::abs(own.red - chief.red) <= flat_range;
		});
		const bool strong = chief.stands_out(ground) && dots.alpha.bytes[densest] >= 192;

		if (flat && (greys == 2 || !strong))
			fill_shape(dots, part, densest, ground, greys);
		else if (outline)
			outline_shape(dots, part, ground);
	}
}

image on_ground(cutout dots, colour ground)
{
	image &flat = dots.colour;
	const std::array<u8, 3> behind = in_planes(ground, flat.kind);

	for (int plane = 0; plane < flat.planes(); plane++) {
		u8 *lights = flat.row(0, plane);

		for (std::size_t i = 0; i < dots.alpha.bytes.size(); i++)
			lights[i] = std::min(
				lights[i] + behind[plane] * (255 - dots.alpha.bytes[i]) / 255, 255);
	}
	for (std::size_t i = 0; flat.kind == colours::grey_red && i < flat.count(); i++)
		flat.bytes[i] = std::min<u8>(flat.bytes[i], 255 - flat.red_at(i));
	return std::move(flat);
}

} // namespace glassd
