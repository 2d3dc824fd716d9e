// SPDX-License-Identifier: MIT
#pragma once

#include <array>

namespace glassd {

struct point {
	int x = 0;
	int y = 0;

	bool operator==(const point &) const = default;
};

struct size {
	int width = 0;
	int height = 0;

	bool operator==(const size &) const = default;
};

struct rect {
	int x = 0;
	int y = 0;
	int width = 0;
	int height = 0;

	int right() const { return x + width; }
	int bottom() const { return y + height; }
	point corner() const { return { x, y }; }
	size extent() const { return { width, height }; }
	bool empty() const { return width <= 0 || height <= 0; }
	bool contains(rect part) const;

	/* Between its own coordinates and those that have their origin at a point of them. */
	rect seen_from(point origin) const { return { x - origin.x, y - origin.y, width, height }; }
	rect moved(point step) const { return { x + step.x, y + step.y, width, height }; }

	bool operator==(const rect &) const = default;
};

/* What both cover, and the least that covers both. */
rect overlap(rect a, rect b);
rect bounds(rect a, rect b);

/* What is left of `whole` above, below, left and right of a hole. Any may be empty. */
std::array<rect, 4> around(rect hole, rect whole);

struct margins {
	int top = 0;
	int right = 0;
	int bottom = 0;
	int left = 0;

	rect inside(size whole) const
	{
		return { left, top, whole.width - left - right, whole.height - top - bottom };
	}

	bool operator==(const margins &) const = default;
};

/* One of the eight ways to lay a picture down. The flips come before the transposition. */
struct transform {
	bool flip_x = false;
	bool flip_y = false;
	bool transpose = false;

	/* Clockwise, by a multiple of 90. */
	static transform rotation(int degrees);

	transform then(transform next) const;
	transform inverse() const;

	/* Of a picture, of a step across one, and of a part of one that has the size `whole`. */
	size map(size whole) const;
	point map(point step) const;
	rect map(rect part, size whole) const;

	bool operator==(const transform &) const = default;
};

} // namespace glassd
