// SPDX-License-Identifier: MIT
#include "render/fills.h"

#include <utility>

namespace glassd {

using region = std::vector<point>;

bool is_calm(const grid<colour> &picture, point at, int tolerance)
{
	bool calm = true;

	picture.each_near(at, 1, [&](point near) {
		calm = calm && difference(picture[near], picture[at]) <= tolerance;
	});
	return calm;
}

/* A corner of each block of one colour that has that size. */
static region flat_blocks(const grid<u8> &runs, const grid<colour> &picture, size block)
{
	std::vector<int> heights(picture.width);
	std::vector<int> last_rows(picture.width);
	region corners;

	runs.each([&](point at) {
		if (runs[at] < block.width)
			return;

		const bool goes_on =
			last_rows[at.x] == at.y - 1 && picture[at] == picture[{ at.x, at.y - 1 }];

		heights[at.x] = goes_on ? heights[at.x] + 1 : 1;
		last_rows[at.x] = at.y;
		if (heights[at.x] == block.height)
			corners.push_back(at);
	});
	return corners;
}

/* How many dots of one colour end at each, in its row. */
static grid<u8> runs_in(const grid<colour> &picture)
{
	grid<u8> runs(picture.extent());

	for (int y = 0; y < picture.height; y++) {
		const colour *row = &picture[{ 0, y }];
		u8 *lengths = &runs[{ 0, y }];
		u32 left = 0;
		int run = 0;

		for (int x = 0, width = picture.width; x < width; x++) {
			const u32 own = code_of(row[x]);

			run = std::min(run * (own == left) + 1, 255);
			lengths[x] = run;
			left = own;
		}
	}
	return runs;
}

/* A fill ends at a step, or in the noise that JPEG leaves beside a strong edge. */
static bool ends_abruptly(const grid<colour> &picture, point last, point way)
{
	for (int steps = 1; steps <= 16 && picture.has(stepped(last, way, steps)); steps++)
		if (difference(picture[stepped(last, way, steps)], picture[last]) >=
		    (steps <= 2 ? 5 : 24))
			return true;
	return false;
}

/* A flat patch of a photograph drifts into its surroundings. */
static bool stands_apart(const grid<colour> &picture, const region &patch)
{
	int edges = 0;
	int abrupt = 0;

	for (const point at : patch) {
		for (const point way : four_ways) {
			const point next = stepped(at, way);

			if (!picture.has(next) || picture[next] == picture[at])
				continue;
			edges++;
			abrupt += ends_abruptly(picture, at, way);
		}
	}
	return abrupt * 3 >= edges * 2;
}

static void mark_flat_fills(const grid<colour> &picture, grid<fill_kind> &fills)
{
	grid<u8> seen(picture.extent());
	const auto joins = [&](point from, point to) {
		return picture[to] == picture[from] && !std::exchange(seen[to], 1);
	};
	const grid<u8> runs = runs_in(picture);
	std::vector<colour> grounds; /* of the large fills */
	const auto try_patch = [&](point start, bool thick) {
		if (!joins(start, start))
			return;

		region patch = { start };

		spread(picture, patch, joins);

		const auto alike = [&](colour ground) {
			return difference(ground, picture[start]) <= 2;
		};

		if (std::ssize(patch) * 25 >= picture.count())
			grounds.push_back(picture[start]);
		else if (!std::ranges::any_of(grounds, alike) &&
			 !(thick && stands_apart(picture, patch)))
			return;
		for (const point at : patch)
			if (is_calm(picture, at, 0))
				fills[at] = fill_kind::flat;
	};

	/* No stroke of a letter holds one of these, up to a size at which a pattern suits it. */
	for (const size block : { size{ 9, 9 }, { 48, 3 } })
		for (const point corner : flat_blocks(runs, picture, block))
			try_patch(corner, true);
	/* The ground of a crowded page may not either. */
	for (const point corner : flat_blocks(runs, picture, { 12, 2 }))
		try_patch(corner, false);
}

namespace {

/* Of one channel over a patch: all of it, and what is left when the best plane is taken away. */
struct variance {
	double whole;
	double left;
};

} // namespace

static variance fit_plane(const grid<colour> &picture, const region &patch, u8 colour::*channel)
{
	const auto count = static_cast<double>(patch.size());
	double mean_x = 0, mean_y = 0, mean_v = 0;
	double xx = 0, xy = 0, yy = 0, xv = 0, yv = 0, vv = 0;

	for (const point at : patch) {
		mean_x += at.x / count;
		mean_y += at.y / count;
		mean_v += picture[at].*channel / count;
	}
	for (const point at : patch) {
		const double x = at.x - mean_x;
		const double y = at.y - mean_y;
		const double v = picture[at].*channel - mean_v;

		xx += x * x;
		xy += x * y;
		yy += y * y;
		xv += x * v;
		yv += y * v;
		vv += v * v;
	}

	const double explained =
		(yy * xv * xv - 2 * xy * xv * yv + xx * yv * yv) / std::max(xx * yy - xy * xy, 1.0);

	return { vv / count, (vv - explained) / count };
}

static fill_kind kind_of_gradient(const grid<colour> &picture, const region &patch)
{
	double widest = 0;

	if (std::ssize(patch) * 16 < picture.count())
		return fill_kind::none;
	for (u8 colour::*channel : { &colour::green, &colour::red, &colour::blue }) {
		const auto [whole, left] = fit_plane(picture, patch, channel);

		/* This allows for rounding, and for the dither that browsers add. */
		if (left > 0.5)
			return fill_kind::none;
		widest = std::max(widest, whole);
	}
	/* That of a ramp over 32 levels. */
	return widest > 32.0 * 32 / 12 ? fill_kind::sloped : fill_kind::flat;
}

/* Only large ones are sought, so a few starting points do. */
static void mark_gradients(const grid<colour> &picture, grid<fill_kind> &fills)
{
	constexpr int steepest = 3;
	const int pitch = std::max(std::min(picture.width, picture.height) / 8, 1);
	grid<u8> seen(picture.extent());
	const auto joins = [&](point, point to) {
		return !std::exchange(seen[to], 1) && is_calm(picture, to, steepest);
	};

	for (int y = pitch / 2; y < picture.height; y += pitch) {
		for (int x = pitch / 2; x < picture.width; x += pitch) {
			region patch = { { x, y } };

			if (!joins(patch[0], patch[0]))
				continue;
			spread(picture, patch, joins);

			const fill_kind kind = kind_of_gradient(picture, patch);

			for (std::size_t i = 0; kind != fill_kind::none && i < patch.size(); i++)
				fills[patch[i]] = kind;
		}
	}
}

grid<fill_kind> find_fills(const grid<colour> &picture)
{
	grid<fill_kind> fills(picture.extent());

	mark_flat_fills(picture, fills);
	mark_gradients(picture, fills);
	return fills;
}

} // namespace glassd
