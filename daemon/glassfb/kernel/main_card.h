// SPDX-License-Identifier: MIT
#pragma once

namespace glassd {

/*
 * Waits, for 10 s at most, while udev may yet load the driver of the host's own graphics. Programs
 * that ignore seats, such as SDL's, take the card that came first, and that should be the
 * monitor's.
 */
void await_main_card();

} // namespace glassd
