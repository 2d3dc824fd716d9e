// SPDX-License-Identifier: MIT
/* The sRGB transfer function (IEC 61966-2-1), between a grey and its share of white's light. */
#pragma once

#include <cmath>

namespace glassd {

inline double linear_light(double grey)
{
	const double value = grey / 255;

	return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

inline double grey_of_light(double light)
{
	if (light <= 0.0031308)
		return 255 * 12.92 * light;
	return 255 * (1.055 * std::pow(light, 1 / 2.4) - 0.055);
}

} // namespace glassd
