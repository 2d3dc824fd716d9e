// SPDX-License-Identifier: MIT
#pragma once

#include <random>

#include "image/geometry.h"

namespace glassd::test {

struct dice : std::mt19937 {
	using std::mt19937::mt19937;

	int below(int limit) { return static_cast<int>((*this)() % limit); }

	rect within(int width, int height)
	{
		const int x = below(width);
		const int y = below(height);

		return { x, y, 1 + below(std::min(width - x, 1 + below(width))),
			 1 + below(std::min(height - y, 1 + below(height))) };
	}

	transform turn() { return { below(2) == 0, below(2) == 0, below(2) == 0 }; }
};

} // namespace glassd::test
