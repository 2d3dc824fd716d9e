// SPDX-License-Identifier: MIT
/* A peripheral's pin that any program has once taken stays a GPIO, and only debugfs tells. */
#include <algorithm>
#include <sstream>

#include "bus/line_lookup.h"
#include "doctor/doctor.h"

namespace glassd::doctor {

static constexpr unsigned header_lines = 28;

static std::string pin_table(const gpio_chip &chip, const host &machine)
{
	const std::string folder = "/sys/kernel/debug/pinctrl/";

	for (const std::string &name : machine.names(folder))
		if (name.ends_with(chip.label))
			return machine.text(folder + name + "/pins");
	return {};
}

/* A row is like "pin 11 (gpio11) 11:pinctrl-bcm2835 function alt0 in lo; irq 0 (none)". */
static bool is_plain_gpio(const std::string &table, unsigned pin)
{
	std::istringstream rows(table);

	for (std::string row; std::getline(rows, row);)
		if (row.starts_with(fmt::format("pin {} ", pin)))
			return row.find(" function gpio") != std::string::npos ||
			       row.find(" function none") != std::string::npos;
	return false;
}

static std::string way_back(const peripheral &owner, const gpio_line &line)
{
	const std::string first =
		line.used ? fmt::format("make '{}' leave it alone, and ", line.holder) : "";

	/* Binding the driver again would cut a console or a sound card off from its users. */
	if (owner.folder.empty() || (owner.kind != "spi" && owner.kind != "i2c"))
		return first + "reboot";
	return fmt::format("{}reboot, or run: echo {} | sudo tee {}/driver/{{unbind,bind}}", first,
			   owner.name, owner.folder);
}

static void examine_peripheral(const peripheral &owner, const gpio_chip &chip,
			       const std::string &table, report &out)
{
	for (const unsigned pin : owner.pins) {
		/* A Pi 5 lists the kernel's selects among the bus's pins, and makes them GPIOs. */
		if (pin >= header_lines || !is_plain_gpio(table, pin) ||
		    chip.lines.at(pin).holder.starts_with("spi"))
			continue;
		out.check([&]() -> std::string {
			fail("GPIO{} was taken from {}, and stays a GPIO; to get it back, {}", pin,
			     owner.name, way_back(owner, chip.lines[pin]));
		});
	}
}

void examine_pins(const config &settings, const host &machine, report &out)
{
	const bool takes_miso = std::ranges::any_of(
		settings.panels, [&](const auto &panel) { return has_dc_on_miso(panel, machine); });

	for (const gpio_chip &chip : machine.chips) {
		if (chip.peripherals.empty())
			continue;

		const std::string table = pin_table(chip, machine);

		if (table.empty())
			out.note("if a program has ever taken a bus's pin as a GPIO, reboot to get "
				 "it back; with sudo and debugfs, this looks for such pins");
		for (peripheral owner : chip.peripherals) {
			if (takes_miso)
				std::erase(owner.pins, miso_pin);
			examine_peripheral(owner, chip, table, out);
		}
	}
}

} // namespace glassd::doctor
