// SPDX-License-Identifier: MIT
/* The keys of a model of colour e-paper. */
#include <algorithm>

#include <fmt/ranges.h>

#include "controller/epaper/colour.h"
#include "controller/init_steps.h"
#include "model/palette.h"

namespace glassd::colour_epaper {

using conf::field;
using conf::keys;

static constexpr std::size_t max_steps = 64;
static constexpr std::size_t max_step_bytes = 64;

milliseconds waits_in(const std::vector<init_step> &steps)
{
	milliseconds sum{};

	for (const init_step &step : steps)
		sum += step.wait;
	return sum;
}

static void check_command(const field &item, const model &module, const std::vector<u8> &bytes)
{
	/* The last runs a whole cycle on the chips' relatives. */
	constexpr u8 of_the_cycle[] = { power_off_command,  power_on_command,
					deep_sleep_command, data_start_transmission,
					display_refresh,    0x17 };
	/* Inferred from those relatives, the UC8179 and the JD79660. */
	constexpr u8 programming[] = { 0x90, 0x91, 0xa0, 0xa1 };

	if (bytes.size() > max_step_bytes)
		item.refuse("a command has {} bytes; give its opcode and up to {} arguments",
			    bytes.size(), max_step_bytes - 1);
	if (std::ranges::count(of_the_cycle, bytes[0]))
		item.refuse("command {:02X} is a step of each refresh already; leave it out",
			    bytes[0]);
	if (std::ranges::count(programming, bytes[0]))
		item.refuse("command {:02X} may program the {} for good; leave it out", bytes[0],
			    module.facts().name);
	if (bytes[0] == vcom_and_data_interval && bytes.size() == 1)
		item.refuse("command 50 lacks its argument; write it as in 50 37");
}

static void declare_steps(const keys &on, const char *name, const model &module,
			  std::vector<init_step> &steps)
{
	const field value = on.key(name, printed_steps(steps));

	if (value)
		steps.clear();
	if (!value || value.is_off())
		return;
	for (const field &item : value.items()) {
		if (steps.size() == max_steps)
			item.refuse("{} has too many steps; give at most {}", name, max_steps);
		steps.push_back(read_step(item));
		if (!steps.back().bytes.empty())
			check_command(item, module, steps.back().bytes);
	}
	if (waits_in(steps) > longest_init)
		value.refuse("{} waits for {:g} s in all; keep that within {:g} s", name,
			     in_seconds(waits_in(steps)), in_seconds(longest_init));
}

/* The last one, which is the one that holds. Empty if there is none. */
static std::vector<u8> command_in(const std::vector<init_step> &steps, u8 opcode)
{
	std::vector<u8> found;

	for (const init_step &step : steps)
		if (!step.bytes.empty() && step.bytes[0] == opcode)
			found = step.bytes;
	return found;
}

static void check_init(const field &section, const model &module, const settings &own)
{
	const int columns = row_dots(module);
	const std::vector<u8> resolution = { resolution_setting, static_cast<u8>(columns >> 8),
					     static_cast<u8>(columns),
					     static_cast<u8>(module.height >> 8),
					     static_cast<u8>(module.height) };

	if (command_in(own.init, resolution_setting) != resolution)
		section["init"].refuse("the init does not set the resolution of {}x{} glass; give "
				       "an init that has {:02X}",
				       module.width, module.height, fmt::join(resolution, " "));
	if (command_in(own.init, vcom_and_data_interval).empty())
		section["init"].refuse(
			"the init lacks command 50, which sets the border's ink; add "
			"it, as in 50 37");
}

void declare(const keys &on, model &module)
{
	const bool bare = module.family.empty();
	settings &own = module.family.edit<settings>();

	epaper::take_usual_care(on, module, own);
	if (bare) {
		on.whole.need("init", "[4D 78, 00 0F 29, ...]");
		/* Inferred: Pimoroni's drivers allow up to 45 s, and 15 s has failed on glass. */
		own.full_time = 20s;
		own.timeout = 60s;
	}
	declare_palette(on, module);
	declare_steps(on, "init", module, own.init);
	declare_steps(on, "before_refresh", module, own.before_refresh);
	declare_steps(on, "after_power_off", module, own.after_power_off);
	on.plain("power_on_first", own.power_on_first);
	on.plain("power_off_time", own.power_off_time, 10ms, 10s);
	if (on.reading())
		check_init(on.whole, module, own);
}

} // namespace glassd::colour_epaper
