// SPDX-License-Identifier: MIT
#pragma once

namespace glassd {

/*
 * Makes sure that so many threads can be started later, however little memory is left by then.
 * From here on, threads have small stacks. False if there is no room for them now.
 */
bool reserve_thread_stacks(int count);

} // namespace glassd
