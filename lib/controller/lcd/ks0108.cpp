// SPDX-License-Identifier: MIT
/* Samsung KS0108, one chip for each 64 columns. It has no registers but these, and no pump. */
#include "controller/lcd/lcd_chip.h"

namespace glassd::ks0108 {

enum opcode {
	display_on_off = 0x3e,
	set_y_address = 0x40,
	set_page = 0xb8,
	display_start_line = 0xc0,
};

static constexpr std::string_view keys[] = { "cs_codes", "write_time", "extra_reset_time",
					     "auto_wrap", "scroll" };

static void read_model(const conf::field &, model &module)
{
	if (module.write_time == 0us)
		module.write_time = 16us; /* inferred from other drivers */
}

static void enable(bus &wires, const model &, const lcd_options &, bool on)
{
	wires.command({ display_on_off | on });
}

} // namespace glassd::ks0108

namespace glassd {

extern const chip ks0108_facts = {
	.name = "ks0108",
	.ram_columns = 64,
	.ram_rows = 64,
	.max_chips = 4,
	.buses = { false, false, false, true },
	.strobe = { .setup = 140ns, .pulse = 450ns, .hold = 10ns, .cycle = 1000ns },
	.only_6800 = true,
	.keys = ks0108::keys,
	.read_model = ks0108::read_model,
};

extern const lcd_chip ks0108_commands = {
	/* The module's datasheet gives no reset times; these are u8g2's. */
	.reset_low = 5ms,
	.reset_time = 6ms,
	.has_arguments = false,
	.ram = { .column = { { { ks0108::set_y_address, 0, 0x3f } } },
		 .page = { { { ks0108::set_page, 0, 0x07 } } },
		 .start_line = { { { ks0108::display_start_line, 0, 0x3f } } },
		 .wrap = addressing::wrap_rule::same_page },
	.start = [](bus &, const model &, const lcd_options &) {},
	.configure = [](bus &, const model &, const lcd_options &) {},
	.enable = ks0108::enable,
	.power_down = [](bus &, const model &) {},
};

} // namespace glassd
