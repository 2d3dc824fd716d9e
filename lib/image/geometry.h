// SPDX-License-Identifier: MIT
#pragma once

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
	size extent() const { return { width, height }; }
	bool empty() const { return width <= 0 || height <= 0; }

	bool operator==(const rect &) const = default;
};

/* What both cover, and the least that covers both. */
rect overlap(rect a, rect b);
rect bounds(rect a, rect b);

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
