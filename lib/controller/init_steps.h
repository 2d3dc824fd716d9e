// SPDX-License-Identifier: MIT
/* A set-up that is data, as a model lists it. */
#pragma once

#include "model/families.h"
#include "yaml/keys.h"

namespace glassd {

/* Of all the waits in one list. */
inline constexpr seconds longest_init = 10s;

/* "B6 08 82 27" or "wait 120ms" */
init_step read_step(const conf::field &item);

conf::printed printed_steps(const std::vector<init_step> &steps);

} // namespace glassd
