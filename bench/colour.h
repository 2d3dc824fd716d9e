// SPDX-License-Identifier: MIT
#pragma once

#include <string>

namespace glassd {

/* "tft memcpy", and "tft NAME 16" and "tft NAME 32" for each NAME.xrgb in the folder. */
void register_colour(const std::string &folder);

} // namespace glassd
