// SPDX-License-Identifier: MIT
#include "text/hue_ink.h"

namespace glassd {

std::optional<colour> ink_of_hue(const ink_palette &palette, colour value)
{
	const int nearest = has_hue(value) ? nearest_hue(palette, value) : -1;

	return nearest < 0 ? std::nullopt : std::optional(palette[nearest].pure);
}

} // namespace glassd
