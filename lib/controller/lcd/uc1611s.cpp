// SPDX-License-Identifier: MIT
/*
 * UltraChip UC1611s; the UC1611 without the s has other opcodes. Values are those that the
 * CG160160D datasheet recommends, but for two slips there: its address control 80 is no command,
 * and its page address 72 selects a screen that is not shown.
 */
#include "controller/lcd/lcd_chip.h"
#include "controller/lcd/ultrachip.h"

namespace glassd::uc1611s {

enum opcode {
	set_temp_compensation = 0x24,
	set_panel_loading = 0x28,
	set_pump_control = 0x2c,
	set_scroll_line_lsb = 0x40,
	set_scroll_line_msb = 0x50,
	set_page_address_lsb = 0x60,
	set_page_address_msb = 0x70,
	set_potentiometer = 0x81,
	set_isolation_clock = 0x82,
	set_partial_display_control = 0x84,
	set_ram_address_control = 0x88,
	set_fixed_lines = 0x90,
	set_line_rate = 0xa0,
	set_all_pixel_on = 0xa4,
	set_inverse_display = 0xa6,
	set_display_enable = 0xa8,
	set_lcd_mapping_control = 0xc0,
	set_n_line_inversion = 0xc8,
	set_display_pattern = 0xd0,
	system_reset = 0xe2,
	set_lcd_bias_ratio = 0xe8,
	set_com_end = 0xf1,
	set_window_first_column = 0xf4,
	set_window_first_page = 0xf5,
	set_window_last_column = 0xf6,
	set_window_last_page = 0xf7,
	window_program_mode = 0xf8,
};

/* From a digest of the chip's datasheet. */
static constexpr ultrachip::voltage_law law = {
	.base = { 4.518, 9.048, 9.925, 10.791 },
	.step = { 0.01419, 0.02768, 0.03048, 0.03325 },
	.slopes = { -0.05, -0.10, -0.15, 0 },
	.limit = 17.5,
};

static void declare(const conf::keys &on, model &module)
{
	ultrachip::declare(on, module, law);
}

/* Alone in its run, since on I2C the chip stops acknowledging after it. */
static void reset(bus &wires, const model &)
{
	wires.command({ system_reset });
	wires.wait(10ms);
}

static void start(bus &wires, const model &module, const lcd_options &)
{
	reset(wires, module);
}

static void configure(bus &wires, const model &module, const lcd_options &options)
{
	/* The potentiometer resets to 17 V, so it is set before the display is on. */
	wires.command({ set_lcd_bias_ratio | module.facts().bias_code(module.bias),
			set_potentiometer, options.contrast,
			set_temp_compensation | ultrachip::slope_code(module, law),
			set_panel_loading | 3, set_pump_control | 3, set_line_rate | 3 });
	wires.command({ set_isolation_clock, 0x13, 1, set_isolation_clock, 0x14, 0 });
	wires.command({ set_com_end, module.height - 1, set_partial_display_control,
			set_fixed_lines, set_n_line_inversion, 0, set_all_pixel_on,
			set_inverse_display });
	wires.command({ set_lcd_mapping_control, module.flip_rows << 2 | module.flip_columns << 1,
			set_ram_address_control | 1, set_display_pattern | (options.greys == 2) });
	/* All of RAM: 20 pages at one bit a dot. The planner narrows the columns where it may. */
	wires.command({ window_program_mode, set_window_first_column, 0, set_window_first_page, 0,
			set_window_last_column, 255, set_window_last_page,
			options.greys == 2 ? 19 : 79 });
}

/* The number of shades is set even while off, since it takes part in the layout of RAM. */
static void enable(bus &wires, const model &, const lcd_options &options, bool on)
{
	wires.command({ set_display_enable | (options.greys == 2 ? 0 : 3) << 1 | on });
	wires.wait(10us); /* which the chip needs before the next command */
}

} // namespace glassd::uc1611s

namespace glassd {

extern const chip uc1611s_facts = {
	.name = "uc1611s",
	.ram_columns = 256,
	.ram_rows = 160,
	.formats = { &pages_1bit, &pages_4bit },
	.max_contrast = 255,
	.biases = { 5, 10, 11, 12 },
	.spi = { { .max_clock = { 27'000'000 }, .three_wire = true } },
	.i2c = { { i2c_framing::address_pair, 0x38 } },
	.parallel = { { .strobe = { .setup = 0ns, .pulse = 65ns, .hold = 0ns, .cycle = 130ns },
			.has_4_bit_mode = true } },
	.declare = uc1611s::declare,
};

extern const lcd_chip uc1611s_commands = {
	.reset_low = 1ms,
	.reset_time =
		150ms, /* the module's datasheet says 10 ms, the chip's power-up example this */
	.ram = { .column = column_nibbles,
		 .page = { { { uc1611s::set_page_address_lsb, 0, 0x0f },
			     { uc1611s::set_page_address_msb, 4, 0x07 } } },
		 .start_line = { { { uc1611s::set_scroll_line_lsb, 0, 0x0f },
				   { uc1611s::set_scroll_line_msb, 4, 0x0f } } },
		 .wrap = addressing::wrap_rule::next_page,
		 .window = addressing::window_rule::edges,
		 .window_opcodes = { uc1611s::set_window_first_column,
				     uc1611s::set_window_last_column } },
	.start = uc1611s::start,
	.configure = uc1611s::configure,
	.enable = uc1611s::enable,
	.power_down = uc1611s::reset, /* which drains the pump's capacitors */
};

} // namespace glassd
