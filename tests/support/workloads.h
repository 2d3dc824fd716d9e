// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "image/image.h"

namespace glassd::test {

/* The frames of a file of concatenated raw PBM pictures of 128x64. A set bit is light. */
std::vector<image> read_workload(const std::string &path);

} // namespace glassd::test
