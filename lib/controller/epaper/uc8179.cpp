// SPDX-License-Identifier: MIT
/*
 * UltraChip UC8179, for large e-paper. Opcodes are from the specification of Waveshare's 7.5 inch
 * V2. Values are those on which Waveshare's drivers and GxEPD2 agree.
 */
#include <algorithm>

#include "controller/epaper/epaper.h"
#include "yaml/keys.h"

namespace glassd::uc8179 {

namespace {

enum opcode {
	panel_setting = 0x00,
	power_setting = 0x01,
	set_power_off = 0x02,
	set_power_on = 0x04,
	booster_soft_start = 0x06,
	set_deep_sleep = 0x07,
	data_start_transmission_1 = 0x10,
	display_refresh = 0x12,
	data_start_transmission_2 = 0x13,
	dual_spi = 0x15,
	auto_sequence = 0x17,
	vcom_and_data_interval = 0x50,
	tcon_setting = 0x60,
	resolution_setting = 0x61,
	program_mode = 0xa0,
	active_program = 0xa1,
	cascade_setting = 0xe0,
	power_saving = 0xe3,
	force_temperature = 0xe5,
};

/* Waveforms from OTP, rows and columns in order, the booster on. */
constexpr int red_panel = 0x0f;
constexpr int mono_panel = 0x1f;

/* Of command 50. In the red plane, a set bit is red. */
constexpr int set_bit_is_white = 0x01;
constexpr int other_polarity_bit = 0x02;
constexpr int copy_new_to_old = 0x08;
constexpr int red_white_border = 0x10;
constexpr int red_black_border = 0x00;
constexpr int mono_white_border = 0x20;
constexpr int mono_black_border = 0x10;
constexpr int floating_border = 0x80;
constexpr int data_interval = 0x07;

/* No glass is at 110 °C, so that band of the OTP holds the partial waveform. */
constexpr int fixed_temperature = 0x02;
constexpr int partial_band = 110;

constexpr int sleep_check_code = 0xa5;

using command_list = std::vector<std::vector<u8>>;

struct settings : epaper::settings {
	std::vector<u8> supplies = { 0x07, 0x07, 0x3f, 0x3f };
	std::vector<u8> booster = { 0x17, 0x17, 0x28, 0x17 };
	int power_saving = 0;
	command_list extra_commands;

	bool operator==(const settings &) const = default;
};

/* The first argument of command 50, for a full refresh. */
int data_setting(const model &module)
{
	const bool white = module.bistable().light_border.value_or(true);

	if (module.has_red_ink())
		return set_bit_is_white | (white ? red_white_border : red_black_border);
	return set_bit_is_white | copy_new_to_old | (white ? mono_white_border : mono_black_border);
}

class driver : public epaper::driver {
public:
	driver(bus &wires, const model &module, int column_offset)
		: epaper::driver(wires, module, column_offset)
	{
	}

private:
	void show(const frame &picture, const frame *shown) override;
	bool power_off() override;
	void deep_sleep() override { command(set_deep_sleep, { sleep_check_code }); }
	void set_up(bool partial);
	bool send_extra_commands(bool partial);

	const settings &own_ = module_.family.as<settings>();
};

void driver::set_up(bool partial)
{
	const int columns = 8 * row_bytes();

	command(power_setting);
	bus_.send(true, own_.supplies);
	command(booster_soft_start);
	bus_.send(true, own_.booster);
	command(panel_setting, { module_.has_red_ink() ? red_panel : mono_panel });
	command(resolution_setting,
		{ columns >> 8, columns & 0xff, module_.height >> 8, module_.height & 0xff });
	command(dual_spi, { 0 });
	command(vcom_and_data_interval,
		{ data_setting(module_) | (partial ? floating_border : 0), data_interval });
	command(tcon_setting, { 0x22 });
	if (own_.power_saving)
		command(power_saving, { own_.power_saving });
	if (partial) {
		command(cascade_setting, { fixed_temperature });
		command(force_temperature, { partial_band });
	}
}

/* Returns whether a set bit is still white: Waveshare's advice for grey glass turns that round. */
bool driver::send_extra_commands(bool partial)
{
	bool set_is_white = true;

	for (std::vector<u8> bytes : own_.extra_commands) {
		if (bytes[0] == vcom_and_data_interval) {
			set_is_white = bytes[1] & set_bit_is_white;
			bytes[1] |= partial ? floating_border : 0;
		}
		command(bytes[0]);
		if (bytes.size() > 1)
			bus_.send(true, byte_span(bytes).subspan(1));
	}
	return set_is_white;
}

void driver::show(const frame &picture, const frame *shown)
{
	set_up(shown);

	const bool set_is_white = send_extra_commands(shown);
	const ink positive = set_is_white ? ink::white : ink::black;
	const ink negative = set_is_white ? ink::black : ink::white;

	run_step(set_power_on, "the command to power on (04), which starts the booster", true);

	/* As Waveshare has it, a full refresh starts from the negative, so that every dot moves. */
	send_plane(data_start_transmission_1, shown ? *shown : picture,
		   shown || module_.has_red_ink() ? positive : negative);
	send_plane(data_start_transmission_2, picture, module_.has_red_ink() ? ink::red : positive);
	run_refresh(display_refresh, shown);
}

/* The specification wants the border to float first. */
bool driver::power_off()
{
	command(vcom_and_data_interval, { 0xf7, data_interval });
	return try_step(set_power_off, false) == busy_wait::outcome::ready;
}

/* Each byte has a most that it may be, since a higher voltage harms the glass. */
void declare_bytes(const conf::keys &on, const char *key, std::vector<u8> &bytes,
		   std::array<u8, 4> most)
{
	if (const conf::field value = on.key(key, bytes)) {
		const std::vector<conf::field> items = value.items();

		if (items.size() != most.size())
			value.refuse("{} has {} bytes; list {}", key, items.size(), most.size());
		for (std::size_t i = 0; i < most.size(); i++)
			bytes[i] = items[i].integer(0, most[i]);
	}
}

std::vector<u8> read_command(const conf::field &value)
{
	constexpr u8 of_the_cycle[] = { set_power_off,
					set_power_on,
					set_deep_sleep,
					display_refresh,
					data_start_transmission_1,
					data_start_transmission_2,
					auto_sequence };
	std::vector<u8> bytes;

	for (const conf::field &item : value.items())
		bytes.push_back(item.integer(0, 0xff));
	if (bytes.empty() || bytes.size() > 64)
		value.refuse("a command has {} bytes; give its opcode and up to 63 arguments",
			     bytes.size());
	if (bytes[0] == program_mode || bytes[0] == active_program)
		value.refuse("command {:#04x} would program the chip for good; leave it out",
			     bytes[0]);
	if (std::ranges::count(of_the_cycle, bytes[0]))
		value.refuse("command {:#04x} is a step of each refresh already; leave it out",
			     bytes[0]);
	if (bytes[0] == power_setting)
		value.refuse("command 0x01 sets the voltages; give those as 'supplies'");
	if (bytes[0] == vcom_and_data_interval &&
	    (bytes.size() != 3 || bytes[1] & other_polarity_bit))
		value.refuse(
			"command 0x50 takes two arguments, and bit 1 of the first would spoil the "
			"picture; write it as in [0x50, 0x10, 0x17]");
	return bytes;
}

/* Arguments go with D/C high, so each command is a list of its own. */
command_list read_commands(const conf::field &value)
{
	const std::vector<conf::field> items = value.items();
	command_list commands;

	if (items.size() > 16)
		value.refuse("extra_commands has {} entries; give at most 16", items.size());
	for (const conf::field &item : items) {
		if (!item.is(conf::node::shape::list))
			item.refuse(
				"each command is a list of its opcode and arguments; write them as "
				"in [[0x50, 0x10, 0x17], [0x52, 0x03]]");
		commands.push_back(read_command(item));
	}
	return commands;
}

void declare(const conf::keys &on, model &module)
{
	settings &own = module.family.edit<settings>();

	epaper::declare_inks(on, module, own);
	declare_bytes(on, "supplies", own.supplies, { 0x17, 0x17, 0x3f, 0x3f });
	declare_bytes(on, "booster", own.booster, { 0xff, 0xff, 0x3f, 0xbf });
	on.plain("power_saving", own.power_saving, 0, 0xff);
	if (const conf::field value = on.key("extra_commands", own.extra_commands))
		own.extra_commands = read_commands(value);
}

} // namespace

} // namespace glassd::uc8179

namespace glassd {

extern const chip uc8179_facts = epaper::facts({
	.name = "uc8179",
	.ram_columns = 800,
	.ram_rows = 600,
	.spi = { { { 10'000'000 } } },
	.refreshing = { .busy_active_low = true },
	.declare = uc8179::declare,
});

extern const bistable_chip uc8179_commands = { open_as<uc8179::driver>, epaper::partial_time };

} // namespace glassd
