// SPDX-License-Identifier: MIT
/*
 * Solomon's SSD1680, SSD1681 and SSD1683, for e-paper. Opcodes carry the datasheets' names. Values
 * are those on which Waveshare's drivers and GxEPD2 agree.
 */
#include "controller/epaper/epaper.h"
#include "yaml/keys.h"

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

struct variant {
	bool narrows; /* it can leave out eight sources on each side; RAM then starts at the ninth
		       */
	bool ignores_old_plane; /* in a full refresh of mono glass, it is told to */
};

constexpr variant ssd1680_row = { .narrows = true, .ignores_old_plane = false };
constexpr variant ssd1681_row = { .narrows = false, .ignores_old_plane = false };
constexpr variant ssd1683_row = { .narrows = false, .ignores_old_plane = true };

struct settings : epaper::settings {
	int gates = 0;
	int border = white_border;

	bool operator==(const settings &) const = default;
};

bool is_narrow(const variant &kind, const model &module, int column_offset)
{
	return kind.narrows && column_offset >= 8 &&
	       column_offset + module.width <= module.facts().ram_columns - 8;
}

int border_of(const model &module)
{
	if (!module.bistable().light_border)
		return module.family.as<settings>().border;
	return *module.bistable().light_border ? white_border : black_border;
}

class driver : public epaper::driver {
public:
	driver(bus &wires, const model &module, int column_offset, const variant &kind)
		: epaper::driver(wires, module,
				 column_offset - 8 * is_narrow(kind, module, column_offset)),
		  kind_(kind), narrow_(is_narrow(kind, module, column_offset))
	{
	}

private:
	void show(const frame &picture, const frame *shown) override;
	void write_ram(int opcode, const frame &picture, ink set);

	/* The sequence ends with that. */
	bool power_off() override { return true; }

	/* BUSY stays high from here on. */
	void deep_sleep() override { command(deep_sleep_mode, { 1 }); }

	const variant &kind_;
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
	const int last_gate = std::max(module_.family.as<settings>().gates, module_.height) - 1;
	const int last_row = module_.height - 1;
	const bool one_plane = kind_.ignores_old_plane && !module_.has_red_ink() && !shown;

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

void declare(const conf::keys &on, model &module)
{
	settings &own = module.family.edit<settings>();

	epaper::declare_inks(on, module, own);
	on.plain("gates", own.gates, 0, module.facts().ram_rows);
	if (own.gates != 0 && own.gates < module.height)
		on.whole[on.whole["gates"] ? "gates" : "height"].refuse(
			"{} gates are too few for {} rows; set gates to 0, for one a row",
			own.gates, module.height);
	on.plain("border", own.border, 0, 0xff);
}

template <const variant &Chip>
constexpr bistable_chip commands = { open_as<driver, Chip>, epaper::partial_time };

constexpr chip facts(std::string_view name, int columns, int rows)
{
	return epaper::facts({ .name = name,
			       .ram_columns = columns,
			       .ram_rows = rows,
			       .spi = { { { 20'000'000 } } },
			       .declare = declare });
}

} // namespace

} // namespace glassd::ssd1680

namespace glassd {

extern const chip ssd1680_facts = ssd1680::facts("ssd1680", 176, 296);
extern const chip ssd1681_facts = ssd1680::facts("ssd1681", 200, 200);
extern const chip ssd1683_facts = ssd1680::facts("ssd1683", 400, 300);

extern const bistable_chip ssd1680_commands = ssd1680::commands<ssd1680::ssd1680_row>;
extern const bistable_chip ssd1681_commands = ssd1680::commands<ssd1680::ssd1681_row>;
extern const bistable_chip ssd1683_commands = ssd1680::commands<ssd1680::ssd1683_row>;

} // namespace glassd
