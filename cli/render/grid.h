// SPDX-License-Identifier: MIT
#pragma once

#include <climits>
#include <vector>

#include "image/image.h"

namespace glassd {

/* A value for each dot. */
template <typename T>
struct grid {
	int width = 0;
	int height = 0;
	std::vector<T> values;

	explicit grid(size extent = {}, T value = {})
		: width(extent.width), height(extent.height),
		  values(static_cast<std::size_t>(width) * height, value)
	{
	}

	size extent() const { return { width, height }; }
	int count() const { return width * height; }
	int index(point at) const { return at.y * width + at.x; }
	bool has(point at) const { return at.x >= 0 && at.y >= 0 && at.x < width && at.y < height; }

	T &operator[](point at) { return values[index(at)]; }
	const T &operator[](point at) const { return values[index(at)]; }

	template <typename Visit>
	void each(const Visit &visit) const
	{
		for (int y = 0; y < height; y++)
			for (int x = 0; x < width; x++)
				visit(point{ x, y });
	}

	/* The square around a dot, as far as the grid has it. */
	template <typename Visit>
	void each_near(point at, int reach, const Visit &visit) const
	{
		for (int y = std::max(at.y - reach, 0); y <= std::min(at.y + reach, height - 1);
		     y++)
			for (int x = std::max(at.x - reach, 0);
			     x <= std::min(at.x + reach, width - 1); x++)
				visit(point{ x, y });
	}
};

inline constexpr point four_ways[] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };

constexpr point stepped(point from, point way, int steps = 1)
{
	return { from.x + steps * way.x, from.y + steps * way.y };
}

/*
 * Adds dots to a region, nearest first and for at most so many steps. `takes(from, to)` tells
 * whether a neighbour joins, and must see to it that none joins twice.
 */
template <typename T, typename Takes>
void spread(const grid<T> &on, std::vector<point> &region, const Takes &takes, int steps = INT_MAX)
{
	std::size_t next = 0;

	for (int step = 0; step < steps && next < region.size(); step++) {
		for (const std::size_t end = region.size(); next < end; next++) {
			for (const point way : four_ways) {
				const point to = stepped(region[next], way);

				if (on.has(to) && takes(region[next], to))
					region.push_back(to);
			}
		}
	}
}

} // namespace glassd
