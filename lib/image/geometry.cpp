// SPDX-License-Identifier: MIT
#include "image/geometry.h"

#include <algorithm>

namespace glassd {

bool rect::contains(rect part) const
{
	return part.empty() || overlap(*this, part) == part;
}

rect overlap(rect a, rect b)
{
	const int x = std::max(a.x, b.x);
	const int y = std::max(a.y, b.y);
	const rect both{ x, y, std::min(a.right(), b.right()) - x,
			 std::min(a.bottom(), b.bottom()) - y };

	return both.empty() ? rect{} : both;
}

rect bounds(rect a, rect b)
{
	if (a.empty() || b.empty())
		return a.empty() ? b : a;

	const int x = std::min(a.x, b.x);
	const int y = std::min(a.y, b.y);

	return { x, y, std::max(a.right(), b.right()) - x, std::max(a.bottom(), b.bottom()) - y };
}

std::array<rect, 4> around(rect hole, rect whole)
{
	hole = overlap(hole, whole);
	if (hole.empty())
		return { whole };
	return { rect{ whole.x, whole.y, whole.width, hole.y - whole.y },
		 rect{ whole.x, hole.bottom(), whole.width, whole.bottom() - hole.bottom() },
		 rect{ whole.x, hole.y, hole.x - whole.x, hole.height },
		 rect{ hole.right(), hole.y, whole.right() - hole.right(), hole.height } };
}

transform transform::rotation(int degrees)
{
	return { degrees >= 180, degrees == 90 || degrees == 180, degrees % 180 != 0 };
}

transform transform::then(transform next) const
{
	if (transpose)
		std::swap(next.flip_x, next.flip_y);
	return { flip_x != next.flip_x, flip_y != next.flip_y, transpose != next.transpose };
}

transform transform::inverse() const
{
	return transpose ? transform{ flip_y, flip_x, true } : *this;
}

size transform::map(size whole) const
{
	return transpose ? size{ whole.height, whole.width } : whole;
}

point transform::map(point step) const
{
	step = { flip_x ? -step.x : step.x, flip_y ? -step.y : step.y };
	return transpose ? point{ step.y, step.x } : step;
}

rect transform::map(rect part, size whole) const
{
	if (flip_x)
		part.x = whole.width - part.right();
	if (flip_y)
		part.y = whole.height - part.bottom();
	return transpose ? rect{ part.y, part.x, part.height, part.width } : part;
}

} // namespace glassd
