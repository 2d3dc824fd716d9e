// SPDX-License-Identifier: MIT
#pragma once

/* Waits with a bound. Such a wait is no hang, so it feeds the watchdog. */

#include <functional>
#include <string>
#include <vector>

#include "base/units.h"

namespace glassd {

/* Polls, for what sends no event. False if it did not come true in time. */
bool comes_true(milliseconds bound, const std::function<bool()> &condition);

/* Whether it ran and succeeded in good time. Its whole environment is `variable`, as NAME=VALUE. */
bool run_program(const std::vector<std::string> &words, const std::string &variable = "LC_ALL=C");

} // namespace glassd
