// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>
#include <vector>

#include "base/units.h"
#include "image/geometry.h"

namespace glassd {

/*
 * An EDID 1.3 block, by which compositors know a display whatever its connector's number. It holds
 * 13 characters of the name. It gives no size in millimetres, lest they scale the picture up.
 */
std::vector<u8> make_edid(std::string_view name, size extent);

} // namespace glassd
