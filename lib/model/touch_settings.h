// SPDX-License-Identifier: MIT
#pragma once

#include <array>

#include "model/bus_settings.h"

namespace glassd {

/* An XPT2046 or ADS7846, with its resistive sheet on the glass. */
struct touch_settings {
	std::string device = "/dev/spidev0.1";
	std::optional<line_spec> irq;

	/* The readings at the edges of the module in portrait: left and right, top and bottom. */
	std::array<int, 2> x{ 200, 3900 };
	std::array<int, 2> y{ 200, 3900 };
	bool swap_axes = false; /* the chip's X runs down the module */

	bus_signal signal() const { return { "touch irq", irq.value(), false }; }
	bool operator==(const touch_settings &) const = default;
};

} // namespace glassd
