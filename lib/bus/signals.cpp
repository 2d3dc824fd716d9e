// SPDX-License-Identifier: MIT
#include "bus/signals.h"

#include <array>

#include "base/error.h"
#include "base/plain_text.h"

namespace glassd {

static std::string peripheral_message(const found_line &line)
{
	/* The BCM number at each pin of the header, from pin 1; -1 is a supply or the ID bus. */
	constexpr std::array at_pin{ -1, -1, 2,	 -1, 3,	 -1, 4,	 14, -1, 15, 17, 18, 27,
				     -1, 22, 23, -1, 24, 10, -1, 9,  25, 11, 8,	 -1, 7 };
	const peripheral &owner = *line.peripheral_owner;
	const int meant = line.offset - 1 < at_pin.size() ? at_pin.at(line.offset - 1) : -1;
	std::string text = fmt::format("{} is a pin of {} itself; use another line", line.title,
				       plain_text(owner.name));

	if (meant >= 0)
		text += fmt::format(" (pin {} of the header is GPIO{})", line.offset, meant);
	if (owner.kind == "spi" && line.offset == 9)
		return text + ", or free MISO with dtoverlay=spi0-2cs,no_miso in config.txt";
	if (owner.kind == "serial")
		return text + ", or switch that serial port off with raspi-config";
	if (owner.kind == "i2s")
		return text + ", or remove the audio overlay and dtparam=i2s=on from config.txt";
	return text + ", or switch that device off in config.txt";
}

found_line usable_line(const bus_signal &wanted, std::span<const gpio_chip> chips)
{
	found_line line = find_line(wanted.spec, chips);
	const bool held = line.state.used && line.state.holder != gpio_consumer;

	/* A module may bring this line as a default, which only some of its boards need. */
	if (held || line.peripheral_owner)
		fail_with(EBUSY, "{}: {}{}", wanted.role,
			  held ? held_line_message(line) : peripheral_message(line),
			  wanted.role == "power"
				  ? "; if the board needs no such line, set `power: off`"
				  : "");
	return line;
}

std::vector<gpio_chip> survey_for(const bus_settings &settings)
{
	const std::vector<bus_signal> wanted = signals_of(settings);
	std::vector<gpio_chip> chips = wanted.empty() ? std::vector<gpio_chip>() : survey_gpio();

	for (const bus_signal &one : wanted)
		usable_line(one, chips);
	return chips;
}

} // namespace glassd
