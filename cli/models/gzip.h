// SPDX-License-Identifier: MIT
#pragma once

#include <string>

namespace glassd {

/* Throws if the file is damaged, or unpacks to more than `limit` bytes. */
std::string read_gzip(const std::string &path, std::size_t limit);

} // namespace glassd
