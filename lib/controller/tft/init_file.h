// SPDX-License-Identifier: MIT
#pragma once

#include "model/families.h"

namespace glassd::dcs {

inline constexpr std::size_t max_init_file = 64 << 10;

/*
 * The commands of a file for Linux's panel-mipi-dbi, in its binary form or as the text that
 * mipi-dbi-cmd reads. A fault is thrown with its line, or with its byte.
 */
std::vector<init_step> parse_init(std::string_view content, const std::string &name);

} // namespace glassd::dcs
