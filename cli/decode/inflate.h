// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>

namespace glassd {

/* The start of what a zlib or gzip stream holds: up to `most` bytes, or to where it is damaged. */
std::string inflated_start(std::string_view stream, std::size_t most);

} // namespace glassd
