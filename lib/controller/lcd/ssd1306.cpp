// SPDX-License-Identifier: MIT
/* The OLED controllers: Solomon's SSD1306, and Sino Wealth's SH1106, which shares most of it. */
#include "controller/lcd/lcd_chip.h"
#include "yaml/keys.h"

namespace glassd::ssd1306 {

enum opcode {
	set_addressing_mode = 0x20, /* this and the next five: SSD1306 only */
	set_column_address = 0x21,
	set_page_address = 0x22,
	deactivate_scroll = 0x2e,
	charge_pump_setting = 0x8d,
	set_vertical_scroll_area = 0xa3,
	set_pump_voltage = 0x30, /* this and the next two: SH1106 only */
	set_dc_dc = 0xad,
	end_read_modify_write = 0xee,
	set_contrast = 0x81,
	set_segment_remap = 0xa0,
	entire_display_on = 0xa4,
	set_normal_inverse = 0xa6,
	set_multiplex_ratio = 0xa8,
	set_com_scan_direction = 0xc0,
	set_display_offset = 0xd3,
	set_display_clock = 0xd5,
	set_precharge_period = 0xd9,
	set_com_pins = 0xda,
	set_vcomh_level = 0xdb,
};

enum addressing_mode { horizontal = 0, by_page = 2 };

static std::vector<u8> read_commands(const conf::field &value)
{
	std::vector<u8> bytes;

	for (const conf::field &item : value.items())
		bytes.push_back(item.integer(0, 0xff));
	if (bytes.size() > 64)
		value.refuse("extra_commands has {} bytes; give at most 64", bytes.size());
	return bytes;
}

static void declare(const conf::keys &on, model &module)
{
	const bool bare = module.family.empty();
	oled_settings &own = module.family.edit<oled_settings>();

	declare_lcd(on, module.facts(), bare, own);
	on.plain("alternate_com", own.alternate_com);
	if (const conf::field value = on.key("extra_commands", own.extra_commands))
		own.extra_commands = read_commands(value);
}

static constexpr chip facts(std::string_view name, int columns, hertz max_clock)
{
	return { .name = name,
		 .glass = glass_kind::oled,
		 .ram_columns = columns,
		 .ram_rows = 64,
		 .min_rows = 16,
		 .max_contrast = 255,
		 .spi = { { max_clock } },
		 .i2c = { { i2c_framing::control_byte, 0x3c } },
		 .declare = declare };
}

/* There is no software reset, and many boards bring out no reset pin. */
static void start(bus &wires, const model &module, const lcd_options &options)
{
	enable_ae(wires, module, options, false);
}

/*
 * The converter may be set only with the display off, so a repair leaves it alone. The pause is
 * that of the datasheet's power-on sequence.
 */
static void start_sh1106(bus &wires, const model &module, const lcd_options &options)
{
	start(wires, module, options);
	wires.command({ set_dc_dc, 0x8b });
	wires.wait(100ms);
}

static void configure_glass(bus &wires, const model &module, const lcd_options &options)
{
	wires.command({ set_multiplex_ratio, module.height - 1, set_display_offset, 0, set_com_pins,
			0x02 | module.family.as<oled_settings>().alternate_com << 4,
			set_segment_remap | module.flip_columns,
			set_com_scan_direction | module.flip_rows << 3, set_contrast,
			options.contrast, entire_display_on, set_normal_inverse });
	/* As u8g2 drives both chips. */
	wires.command(
		{ set_display_clock, 0x80, set_precharge_period, 0xf1, set_vcomh_level, 0x40 });
}

static void send_extra_commands(bus &wires, const model &module)
{
	if (const auto &bytes = module.family.as<oled_settings>().extra_commands; !bytes.empty())
		wires.send(false, bytes);
}

static void configure(bus &wires, const model &module, const lcd_options &options)
{
	configure_glass(wires, module, options);
	/* The scroll area's reset value, on short glass too: the start line turns all of RAM. */
	wires.command({ deactivate_scroll, set_vertical_scroll_area, 0, 64, set_addressing_mode,
			horizontal, charge_pump_setting, 0x14 });
	/* No source says what a narrow window, left from before, does in page mode. */
	if (!options.may_wrap(module))
		wires.command({ set_column_address, 0, 127, set_page_address, 0, 7,
				set_addressing_mode, by_page });
	send_extra_commands(wires, module);
}

static void configure_sh1106(bus &wires, const model &module, const lcd_options &options)
{
	configure_glass(wires, module, options);
	wires.command({ end_read_modify_write, set_pump_voltage | 2 });
	send_extra_commands(wires, module);
}

/* The pause, which is inferred, lets the panel's supply fall before the logic's does. */
static void power_down(bus &wires, const model &)
{
	wires.command({ charge_pump_setting, 0x10 });
	wires.wait(100ms);
}

static void power_down_sh1106(bus &wires, const model &)
{
	wires.command({ set_dc_dc, 0x8a });
	wires.wait(100ms);
}

} // namespace glassd::ssd1306

namespace glassd {

extern const chip ssd1306_facts = ssd1306::facts("ssd1306", 128, { 10'000'000 });
extern const chip sh1106_facts = ssd1306::facts("sh1106", 132, { 4'000'000 });

extern const lcd_chip ssd1306_commands = {
	.reset_low = 1ms,
	.reset_time = 100ms,
	.ram = { .column = column_nibbles, /* these two: in page mode, without windows */
		 .page = page_b0,
		 .start_line = start_line_40,
		 .wrap = addressing::wrap_rule::next_page,
		 .window = addressing::window_rule::ranges,
		 .window_opcodes = { ssd1306::set_column_address, ssd1306::set_page_address } },
	.start = ssd1306::start,
	.configure = ssd1306::configure,
	.enable = enable_ae,
	.power_down = ssd1306::power_down,
};

extern const lcd_chip sh1106_commands = {
	.reset_low = 1ms,
	.reset_time = 100ms,
	.ram = { .column = column_nibbles,
		 .page = page_b0,
		 .start_line = start_line_40,
		 .column_in_one_piece = true },
	.start = ssd1306::start_sh1106,
	.configure = ssd1306::configure_sh1106,
	.enable = enable_ae,
	.power_down = ssd1306::power_down_sh1106,
};

} // namespace glassd
