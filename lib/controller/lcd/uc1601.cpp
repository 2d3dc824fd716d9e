// SPDX-License-Identifier: MIT
/* UltraChip UC1601. Opcodes are from the GH12864-20 datasheet, section 8. */
#include "controller/lcd/lcd_chip.h"
#include "controller/lcd/ultrachip.h"

namespace glassd::uc1601 {

enum opcode {
	set_multiplexing_rate = 0x20,
	set_temp_compensation = 0x24,
	set_pump_control = 0x2c,
	set_potentiometer = 0x81,
	set_ram_address_control = 0x88,
	set_frame_rate = 0xa0,
	set_all_pixel_on = 0xa4,
	set_inverse_display = 0xa6,
	set_lcd_mapping_control = 0xc0,
	system_reset = 0xe2,
	set_lcd_bias_ratio = 0xe8,
	reset_cursor_update_mode = 0xee,
};

/* The datasheet gives no reset times. These cover the longest that other drivers use. */
static constexpr milliseconds reset_time = 20ms;

/*
 * The limit and the first slope are the datasheet's; the rest is inferred. LEGO's NXT has 8.81 V
 * from 92 at a bias of 1/9, a step is taken to be as much as 21 mV there, and both go with the
 * bias. The slopes are those of the UC1611 without the s.
 */
static constexpr ultrachip::voltage_law law = {
	.base = { 4.585, 5.350, 6.114, 6.878 },
	.step = { 0.0140, 0.0163, 0.0187, 0.0210 },
	.slopes = { -0.05, -0.10, -0.15, -0.20 },
	.limit = 12,
};

static void declare(const conf::keys &on, model &module)
{
	ultrachip::declare(on, module, law);
}

static void reset(bus &wires, const model &)
{
	wires.command({ system_reset });
	wires.wait(reset_time);
}

static void start(bus &wires, const model &module, const lcd_options &)
{
	reset(wires, module);
}

static void configure(bus &wires, const model &module, const lcd_options &options)
{
	/* Panel loading is left alone: on the UC1601s, its opcode would stop the pump. */
	wires.command({
		set_multiplexing_rate | 3, /* 65 rows */
		set_temp_compensation | ultrachip::slope_code(module, law),
		set_lcd_bias_ratio | module.facts().bias_code(module.bias),
		set_potentiometer,
		options.contrast,
		set_pump_control | 3,	     /* internal */
		set_ram_address_control | 1, /* columns first, and wrap */
		reset_cursor_update_mode,
		set_frame_rate,
		set_all_pixel_on,
		set_inverse_display,
		set_lcd_mapping_control | module.flip_rows << 2 | module.flip_columns << 1,
	});
}

} // namespace glassd::uc1601

namespace glassd {

extern const chip uc1601_facts = {
	.name = "uc1601",
	.ram_columns = 132,
	.ram_rows = 64,
	.max_contrast = 255,
	.biases = { 6, 7, 8, 9 },
	.spi = { { .max_clock = { 7'400'000 }, .three_wire = true } },
	.parallel = { { { .setup = 10ns, .pulse = 65ns, .hold = 40ns, .cycle = 135ns } } },
	.declare = uc1601::declare,
};

extern const lcd_chip uc1601_commands = {
	.reset_low = 5ms,
	.reset_time = uc1601::reset_time,
	.ram = { .column = column_nibbles,
		 .page = page_b0,
		 .start_line = start_line_40,
		 .wrap = addressing::wrap_rule::next_page },
	.start = uc1601::start,
	.configure = uc1601::configure,
	.enable = enable_ae,
	.power_down = uc1601::reset, /* which drains the pump's capacitors */
};

} // namespace glassd
