// SPDX-License-Identifier: MIT
#include "text/hue_ink.h"

namespace glassd {

/* Cyan passes for blue, and magenta for red. */
static constexpr int hue_reach = 60;

/* The green of a status light is often nearer to yellow in hue, and must not become a warning. */
static bool is_greenish(colour value)
{
	return 5 * value.green > 6 * value.red;
}

std::optional<colour> ink_of_hue(const ink_palette &palette, colour value)
{
	std::optional<colour> nearest;
	int distance = hue_reach + 1;

	if (!has_hue(value))
		return std::nullopt;
	for (const palette_ink &ink : std::span(palette).subspan(first_colour_ink)) {
		const int apart = hue_distance(value, ink.pure);

		if (apart < distance && !(ink.name == "yellow" && is_greenish(value))) {
			nearest = ink.pure;
			distance = apart;
		}
	}
	return nearest;
}

} // namespace glassd
