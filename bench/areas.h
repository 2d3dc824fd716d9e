// SPDX-License-Identifier: MIT
#pragma once

#include <string>

namespace glassd {

/* For each bistable panel in the folder's configuration, of which glassfb serves the source. */
void register_areas(const std::string &folder);

} // namespace glassd
