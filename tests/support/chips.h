// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>

#include "controller/drivers.h"

namespace glassd {

inline const chip &find_chip(std::string_view name)
{
	return **std::ranges::find(known_chips(), name, &chip::name);
}

} // namespace glassd
