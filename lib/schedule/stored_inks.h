// SPDX-License-Identifier: MIT
/* A picture of colour glass in a record: a digit for each dot, which counts in a list of names. */
#pragma once

#include <string>
#include <string_view>

#include "image/frame.h"

namespace glassd {

std::string ink_names(const ink_palette &palette);
std::string ink_digits(const frame &picture);

/*
 * Inks go by their names, so the palette may have changed: one that it lacks becomes the nearest.
 * An empty palette stands for known_inks(). Throws glassd::error if the text is damaged.
 */
frame frame_of_inks(std::string_view digits, std::string_view names, size glass,
		    const ink_palette &palette);

} // namespace glassd
