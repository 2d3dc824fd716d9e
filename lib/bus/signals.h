// SPDX-License-Identifier: MIT
#pragma once

#include "bus/line_lookup.h"

namespace glassd {

/*
 * The signal's line, if no peripheral and no program but glassd has it. Otherwise it throws the
 * fault and its remedy. glassd and the doctor both ask here.
 */
found_line usable_line(const bus_signal &wanted, std::span<const gpio_chip> chips);

/* The host's chips, if all of the panel's lines are usable. No line is touched before that. */
std::vector<gpio_chip> survey_for(const bus_settings &settings);

} // namespace glassd
