// SPDX-License-Identifier: MIT
/*
 * Solomon's SSD1680, SSD1681 and SSD1683, for e-paper. Opcodes carry the datasheets' names. Values
 * are those on which Waveshare's drivers and GxEPD2 agree.
 */
#include "controller/epaper/epaper.h"
#include "yaml/field.h"

namespace glassd::ssd1680 {

namespace {

enum opcode {
	driver_output_control = 0x01,
	deep_sleep_mode = 0x10,
	data_entry_mode = 0x11,
	sw_reset = 0x12,
	temperature_sensor_selection = 0x18,
	master_activation = 0x20,
	display_update_control_1 = 0x21,
	display_update_control_2 = 0x22,
	write_ram_black_white = 0x24,
	write_ram_red = 0x26, /* on glass without red, the old picture */
	border_waveform_control = 0x3c,
	set_ram_x_range = 0x44,
	set_ram_y_range = 0x45,
	set_ram_x_counter = 0x4e,
	set_ram_y_counter = 0x4f,
};

constexpr int x_and_y_count_up = 0x03;
constexpr int internal_sensor = 0x80;
constexpr int black_border = 0x00;
constexpr int white_border = 0x05;
constexpr int border_at_vcom = 0x80;
constexpr int red_ram_as_zero = 0x40;
constexpr int from_source_8 = 0x80;

/* Power on, sense, load the waveform from OTP, drive, power off; mode 2 is the partial one. */
constexpr int whole_sequence = 0xf7;
constexpr int display_mode_2 = 0x08;

/* The SSD1680 can leave out eight sources on each side, and its RAM then starts at the ninth. */
bool is_narrow(const model &module, int column_offset)
{
	return module.facts().name == "ssd1680" && column_offset >= 8 &&
	       column_offset + module.width <= module.facts().ram_columns - 8;
}

int border_of(const model &module)
{
	if (!module.light_border)
		return module.own.get<int>("border");
	return *module.light_border ? white_border : black_border;
}

class driver : public epaper::driver {
public:
	driver(bus &wires, const model &module, int column_offset)
		: epaper::driver(wires, module,
				 column_offset - 8 * is_narrow(module, column_offset)),
		  narrow_(is_narrow(module, column_offset))
	{
	}

private:
	void show(const frame &picture, const frame *shown) override;
	void write_ram(int opcode, const frame &picture, ink set);

	/* The sequence ends with that. */
	bool power_off() override { return true; }

	/* BUSY stays high from here on. */
	void deep_sleep() override { command(deep_sleep_mode, { 1 }); }

	const bool narrow_;
};

void driver::write_ram(int opcode, const frame &picture, ink set)
{
	command(set_ram_x_counter, { 0 });
	command(set_ram_y_counter, { 0, 0 });
	send_plane(opcode, picture, set);
}

void driver::show(const frame &picture, const frame *shown)
{
	const int last_gate = std::max(module_.own.get<int>("gates"), module_.height) - 1;
	const int last_row = module_.height - 1;
	const bool one_plane =
		module_.facts().name == "ssd1683" && !module_.has_red_ink() && !shown;

	run_step(sw_reset, "the software reset", false);
	command(driver_output_control, { last_gate & 0xff, last_gate >> 8, 0 });
	command(data_entry_mode, { x_and_y_count_up });
	command(set_ram_x_range, { 0, row_bytes() - 1 });
	command(set_ram_y_range, { 0, 0, last_row & 0xff, last_row >> 8 });
	command(display_update_control_1,
		{ one_plane ? red_ram_as_zero : 0, narrow_ ? from_source_8 : 0 });
	command(border_waveform_control, { shown ? border_at_vcom : border_of(module_) });
	command(temperature_sensor_selection, { internal_sensor });

	write_ram(write_ram_red, shown ? *shown : picture,
		  module_.has_red_ink() ? ink::red : ink::white);
	write_ram(write_ram_black_white, picture, ink::white);

	command(display_update_control_2, { whole_sequence | (shown ? display_mode_2 : 0) });
	run_refresh(master_activation, shown);
}

constexpr std::string_view keys[] = { "flip_columns",	  "flip_rows", "max_clock",
				      "extra_reset_time", "red",       "gates",
				      "border",		  "waveform",  "refresh" };

void read_model(const conf::field &section, model &module)
{
	int gates = module.own.get_or("gates", 0);
	int border = module.own.get_or("border", white_border);

	section["gates"].into(gates, 0, module.facts().ram_rows);
	if (gates != 0 && gates < module.height)
		section[section["gates"] ? "gates" : "height"].refuse(
			"{} gates are too few for {} rows; set gates to 0, for one a row", gates,
			module.height);
	section["border"].into(border, 0, 0xff);
	module.own.set("gates", gates);
	module.own.set("border", border);
	epaper::read_model(section, module);
}

constexpr chip facts(std::string_view name, int columns, int rows)
{
	return epaper::facts({ .name = name,
			       .ram_columns = columns,
			       .ram_rows = rows,
			       .max_spi_clock = { 20'000'000 },
			       .keys = keys,
			       .read_model = read_model });
}

} // namespace

} // namespace glassd::ssd1680

namespace glassd {

extern const chip ssd1680_facts = ssd1680::facts("ssd1680", 176, 296);
extern const chip ssd1681_facts = ssd1680::facts("ssd1681", 200, 200);
extern const chip ssd1683_facts = ssd1680::facts("ssd1683", 400, 300);

extern const bistable_chip ssd1680_commands = { open_as<ssd1680::driver>, epaper::partial_time };

} // namespace glassd
