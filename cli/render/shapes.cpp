// SPDX-License-Identifier: MIT
#include "render/shapes.h"

#include <map>
#include <utility>

namespace glassd {

namespace {

/* Dots of nearly one colour, with a sharp edge all around. */
struct shape {
	std::vector<point> dots;
	colour own;
	rect box;

	/* How much of its box it fills, in per cent. */
	int density() const
	{
		return static_cast<int>(dots.size()) * 100 / (box.width * box.height);
	}
	bool is_bar() const { return std::min(box.width, box.height) >= 4 && density() >= 88; }
	/* Its label leaves holes. No letter is so wide and so dense. */
	bool is_button() const
	{
		return box.height >= 9 && box.width >= 2 * box.height && density() >= 50;
	}
};

} // namespace

static bool has_sharp_edge(const grid<colour> &picture, const shape &found, int noise)
{
	int edges = 0;
	int sharp = 0;

	for (const point at : found.dots) {
		for (const point way : four_ways) {
			const auto differs = [&](int steps, int by) {
				const point next = stepped(at, way, steps);

				return picture.has(next) &&
				       difference(picture[next], found.own) > by;
			};

			if (!differs(1, noise))
				continue;
			edges++;
			sharp += differs(1, 16) || differs(2, 16) || differs(3, 16);
		}
	}
	return sharp * 4 >= edges * 3;
}

static std::vector<shape> find_shapes(const grid<colour> &picture, int noise,
				      const grid<fill_kind> &fills)
{
	grid<u8> seen(picture.extent());
	std::vector<shape> shapes;

	picture.each([&](point start) {
		if (seen[start] || fills[start] != fill_kind::none || !is_calm(picture, start, 1))
			return;

		shape found = { { start }, picture[start] };
		bool is_new = true;
		const auto joins = [&](point, point to) {
			if (difference(picture[to], found.own) > noise)
				return false;
			is_new = is_new && fills[to] == fill_kind::none;
			return fills[to] == fill_kind::none && !std::exchange(seen[to], 1);
		};

		seen[start] = 1;
		spread(picture, found.dots, joins);
		if (!is_new || !has_sharp_edge(picture, found, noise))
			return;
		for (const point at : found.dots)
			found.box = bounds(found.box, { at.x, at.y, 1, 1 });
		shapes.push_back(std::move(found));
	});
	return shapes;
}

void add_shapes(const grid<colour> &picture, int noise, grid<fill_kind> &fills)
{
	const std::vector<shape> shapes = find_shapes(picture, noise, fills);
	/* A large "l" is a bar too, but most of its colour is in other letters. */
	std::map<u32, int> in_letters; /* by colour: its dots in other shapes, less those in bars */
	const auto is_lettering = [&](colour own) {
		int balance = 0;

		for (const auto &[code, dots] : in_letters)
			balance += difference(colour_of(code), own) <= noise ? dots : 0;
		return balance > 0;
	};

	for (const shape &each : shapes)
		if (!each.is_button())
			in_letters[code_of(each.own)] +=
				static_cast<int>(each.dots.size()) * (each.is_bar() ? -1 : 1);
	for (const shape &each : shapes) {
		if (!each.is_button() && (!each.is_bar() || is_lettering(each.own)))
			continue;
		for (const point at : each.dots)
			if (is_calm(picture, at, noise))
				fills[at] = fill_kind::flat;
	}
}

} // namespace glassd
