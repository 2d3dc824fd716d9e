// SPDX-License-Identifier: MIT
#pragma once

#include "base/units.h"

namespace glassd {

/*
 * The Unix time of a moment, by the clock as it is set now. A host without a battery learns the
 * date long after it has started, and ages must not jump then. For one thread only.
 */
milliseconds unix_time_of(time_point moment);

} // namespace glassd
