// SPDX-License-Identifier: MIT
#include "render/places.h"

#include <utility>

#include "render/shapes.h"

namespace glassd {

/* In dots: the side of the smallest photograph, and how far marks lie from their fill. */
static constexpr int photograph_side = 16;
static constexpr int mark_reach = 16;

/* The dots of that kind which touch one of another. */
static std::vector<point> rim_of(const grid<place> &places, place_kind kind)
{
	std::vector<point> rim;

	places.each([&](point at) {
		const auto differs = [&](point way) {
			const point next = stepped(at, way);

			return places.has(next) && places[next].kind != kind;
		};

		if (places[at].kind == kind && std::ranges::any_of(four_ways, differs))
			rim.push_back(at);
	});
	return rim;
}

/* Whether fills of that colour lie to its left and to its right, as they do under a label. */
static bool is_flanked(const grid<place> &places, point at, colour ground)
{
	const auto meets = [&](point way) {
		for (int steps = 1; steps <= 96 && places.has(stepped(at, way, steps)); steps++) {
			const place &next = places[stepped(at, way, steps)];

			if (next.kind == place_kind::fill)
				return difference(next.ground, ground) <= clean_noise;
		}
		return false;
	};

	return meets({ 1, 0 }) && meets({ -1, 0 });
}

/* A fill runs on into corners and between letters. What it then nearly reaches lies on it. */
static void spread_fills(const grid<colour> &picture, int noise, grid<place> &places)
{
	std::vector<point> reached = rim_of(places, place_kind::fill);
	const auto fills = [&](point from, point to) {
		if (places[to].kind != place_kind::photograph ||
		    difference(picture[to], places[from].ground) > noise)
			return false;
		places[to] = places[from];
		return true;
	};
	const auto marks = [&](point from, point to) {
		if (places[to].kind != place_kind::photograph)
			return false;
		places[to] = places[from];
		places[to].kind = place_kind::mark;
		return true;
	};
	/* A hairline of a fill's own colour is no part of it, unless that makes no difference. */
	const auto fills_far = [&](point from, point to) {
		const colour ground = places[from].ground;
		const bool extreme = ground.least() >= 245 || ground.most() <= 32;

		if (places[to].kind != place_kind::photograph)
			return false;
		return (extreme || noise > clean_noise || is_flanked(places, to, ground)) &&
		       fills(from, to);
	};

	spread(places, reached, fills, 12);
	spread(places, reached, fills_far);
	spread(places, reached, marks, mark_reach);
}

/* A photograph is where a square fits in which no ground shows, and what hangs on to that. */
static void spread_photographs(const grid<colour> &picture, int noise, grid<place> &places)
{
	grid<u8> sides(places.extent()); /* of the largest such square that ends at a dot */
	const auto side_at = [&](point at) { return sides.has(at) ? sides[at] : 0; };
	const auto takes = [&](point, point to) {
		if (places[to].kind != place_kind::mark)
			return false;
		places[to].kind = place_kind::photograph;
		return true;
	};

	places.each([&](point at) {
		const auto [x, y] = at;
		const place own = places[at];

		if (own.kind != place_kind::photograph &&
		    difference(picture[at], own.ground) <= noise)
			return;
		sides[at] = 1 + std::min({ side_at({ x - 1, y }), side_at({ x, y - 1 }),
					   side_at({ x - 1, y - 1 }), photograph_side - 1 });
		if (sides[at] == photograph_side)
			places[{ x - photograph_side / 2, y - photograph_side / 2 }].kind =
				place_kind::photograph;
	});

	std::vector<point> reached = rim_of(places, place_kind::photograph);

	spread(places, reached, takes, 2 * photograph_side);
}

/* Whether the photographs around it mostly come close to its colour before they end. */
static bool blends_in(const grid<colour> &picture, int noise, const grid<place> &places,
		      const std::vector<point> &island)
{
	int balance = 0;

	for (const point at : island) {
		for (const point way : four_ways) {
			const point next = stepped(at, way);

			if (places.has(next) && places[next].kind == place_kind::photograph)
				balance += difference(picture[next], picture[at]) < noise + 10 ? 1
											       : -1;
		}
	}
	return balance > 0;
}

/* A burnt-out lamp and a black shadow are flat too, but they are no dashboard. */
static void drop_islands(const grid<colour> &picture, int noise, grid<place> &places)
{
	grid<u8> seen(places.extent());
	const auto joins = [&](point, point to) {
		return places[to].kind != place_kind::photograph && !std::exchange(seen[to], 1);
	};

	places.each([&](point at) {
		if (!joins(at, at))
			return;

		std::vector<point> island = { at };

		spread(places, island, joins);

		const auto percent = std::ssize(island) * 100 / places.count();

		if (percent >= 25 || (percent >= 2 && !blends_in(picture, noise, places, island)))
			return;
		for (const point each : island)
			places[each].kind = place_kind::photograph;
	});
}

static constexpr int steepest_shadow = 16;

/* A stroke is flat inside and steep at its edge. A shadow keeps falling, and gently. */
static bool is_in_shadow(const grid<colour> &picture, point at)
{
	const auto falls = [&](point way) {
		for (int aside = -1; aside <= 1; aside++) {
			const point middle = stepped(at, { way.y, way.x }, aside);

			for (int i = -3; i < 2; i++) {
				const int fall = luma_of(picture[stepped(middle, way, i)]) -
						 luma_of(picture[stepped(middle, way, i + 1)]);

				if (fall < 1 || fall > steepest_shadow)
					return false;
			}
		}
		return true;
	};

	return picture.has({ at.x - 3, at.y - 3 }) && picture.has({ at.x + 3, at.y + 3 }) &&
	       std::ranges::any_of(four_ways, falls);
}

/* The soft shadow of a card is a tone, and each of its dots a fill of its own. */
static void settle_shadows(const grid<colour> &picture, grid<place> &places)
{
	std::vector<point> shadows;
	const auto takes = [&](point from, point to) {
		if (places[to].kind != place_kind::mark ||
		    difference(picture[from], picture[to]) > steepest_shadow)
			return false;
		places[to].kind = place_kind::fill;
		places[to].ground = picture[to];
		return true;
	};

	places.each([&](point at) {
		if (places[at].kind == place_kind::mark && is_in_shadow(picture, at) &&
		    takes(at, at))
			shadows.push_back(at);
	});
	spread(places, shadows, takes, 4);
}

grid<place> find_places(const grid<colour> &picture, int noise)
{
	grid<fill_kind> fills = find_fills(picture);
	grid<place> places(picture.extent());

	if (std::ranges::count(fills.values, fill_kind::none) == fills.count())
		return places;
	add_shapes(picture, noise, fills);
	places.each([&](point at) {
		if (fills[at] != fill_kind::none)
			places[at] = { place_kind::fill, fills[at] == fill_kind::sloped,
				       picture[at] };
	});
	spread_fills(picture, noise, places);
	spread_photographs(picture, noise, places);
	drop_islands(picture, noise, places);
	settle_shadows(picture, places);
	return places;
}

} // namespace glassd
