// SPDX-License-Identifier: MIT
#pragma once

#include "bus/gpio.h"
#include "model/bus_settings.h"

namespace glassd {

/* Every GPIO chip of the host, with its lines and who holds them. Nothing is acquired. */
std::vector<gpio_chip> survey_gpio();

struct found_line {
	std::string chip; /* its path */
	unsigned offset = 0;
	gpio_line state;
	std::string title; /* for messages: "GPIO24", or "line 3 of gpiochip2" */
	std::optional<peripheral> peripheral_owner;
	bool on_header = false; /* of a Raspberry Pi */
	bool posted = false;	/* a write may still be on its way when the call returns */
};

/* Throws "what is wrong; what would mend it". */
found_line find_line(const line_spec &spec, std::span<const gpio_chip> chips);

/* The same kind of message for a line that is used. */
std::string held_line_message(const found_line &line);

/* Throws for a request of these lines that gave `code`, naming the line that is in the way. */
[[noreturn]] void fail_to_claim(std::span<const found_line> lines, int code);

/* The data line from the chips to the host, which a TFT does not need. Some have D/C there. */
inline constexpr unsigned miso_pin = 9;
bool is_miso(const found_line &line);

/*
 * The signal's line, if no peripheral and no program but glassd has it. Otherwise it throws the
 * fault and its remedy. glassd and the doctor both ask here.
 */
found_line usable_line(const bus_signal &wanted, std::span<const gpio_chip> chips);

/*
 * An Inky's select is on CE0. The kernel works that pin on most hosts, but not on those that were
 * set up for Pimoroni's library, with dtoverlay=spi0-0cs. The result has no `cs` in the first case.
 */
bus_settings as_on_host(bus_settings settings, std::span<const gpio_chip> chips);

/* The host's chips, if all of the panel's lines are usable. No line is touched before that. */
std::vector<gpio_chip> survey_for(const bus_settings &settings);

} // namespace glassd
