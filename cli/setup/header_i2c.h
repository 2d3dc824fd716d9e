// SPDX-License-Identifier: MIT
#pragma once

namespace glassd::setup {

/* The other adapters lead to monitors, cameras and the power supply. */
inline constexpr const char *header_i2c = "/dev/i2c-1";

} // namespace glassd::setup
