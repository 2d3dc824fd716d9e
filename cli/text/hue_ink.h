// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include "image/inks.h"

namespace glassd {

inline bool has_hue(colour value)
{
	return value.chroma() >= 64;
}

/*
 * The coloured ink that would be called by the same name as a colour, however pale or dark that
 * is. There is none for what is nearly grey, or for a hue that the glass lacks.
 */
std::optional<colour> ink_of_hue(const ink_palette &palette, colour value);

} // namespace glassd
