// SPDX-License-Identifier: MIT
#pragma once

#include "base/host_files.h"
#include "bus/line_lookup.h"

namespace glassd {

/* A channel of a Raspberry Pi's own PWM controller. */
struct pwm_channel {
	std::string chip; /* its folder in /sys/class/pwm */
	int number = 0;

	bool operator==(const pwm_channel &) const = default;
};

/* The pins of the header that such a channel can reach. */
bool is_pwm_pin(const found_line &line);

/*
 * The channel that drives this line, if there is one. Its chip is known by its device, since the
 * numbers change between kernels, and a Pi 5 has a second chip for its fan.
 */
std::optional<pwm_channel> find_pwm(const found_line &line, std::span<const gpio_chip> chips,
				    const host_files &files = {});

/* It stays as it was last set, as a GPIO line does. Each call throws a fault with its remedy. */
class pwm_output {
public:
	pwm_output(const pwm_channel &channel, double duty, const host_files &files = {});

	/* From 0 to 1. */
	void set(double duty) const;

private:
	std::string folder_;
};

} // namespace glassd
