// SPDX-License-Identifier: MIT
/* Sitronix ST7565 and ST7567, and UltraChip's UC1701, which takes the same commands. */
#include "controller/lcd/lcd_chip.h"
#include "yaml/field.h"

namespace glassd::st7565 {

enum opcode {
	regulator_resistor_ratio = 0x20,
	power_control = 0x28,
	electronic_volume = 0x81,
	adc_select = 0xa0,
	lcd_bias = 0xa2,
	all_points_on = 0xa4,
	normal_reverse = 0xa6,
	common_output_mode = 0xc0,
	reset = 0xe2,
	end_read_modify_write = 0xee,
	booster_ratio = 0xf8,
};

enum supply { booster = 4, regulator = 2, follower = 1 };

static constexpr std::string_view keys[] = {
	"flip_columns",	  "flip_rows",	      "max_clock", "bias",  "contrast",
	"resistor_ratio", "extra_reset_time", "auto_wrap", "scroll"
};

static void read_model(const conf::field &section, model &module)
{
	if (section["resistor_ratio"] || !module.own.has("resistor_ratio"))
		module.own.set("resistor_ratio", section.need("resistor_ratio", "3").integer(0, 7));
}

static constexpr chip facts(std::string_view name)
{
	return { .name = name,
		 .ram_columns = 132,
		 .ram_rows = 64,
		 .max_contrast = 63,
		 .biases = { 9, 7 },
		 .buses = { true, false, false, false },
		 .max_spi_clock = { 4'000'000 }, /* u8g2's; the limit is unknown */
		 .keys = keys,
		 .read_model = read_model };
}

static void set_voltage(bus &wires, const model &module, const lcd_options &options)
{
	wires.command({ lcd_bias | module.facts().bias_code(module.bias),
			regulator_resistor_ratio | module.own.get<int>("resistor_ratio"),
			electronic_volume, options.contrast });
	if (module.facts().name != "uc1701")
		wires.command({ booster_ratio, 0 });
}

static void start(bus &wires, const model &module, const lcd_options &options)
{
	wires.command({ reset });
	wires.wait(10ms);
	set_voltage(wires, module, options);

	/* One stage at a time, with the pauses that u8g2 gives the ST7567. */
	for (const int stages : { +booster, booster | regulator, booster | regulator | follower }) {
		wires.command({ power_control | stages });
		wires.wait(50ms);
	}
}

static void configure(bus &wires, const model &module, const lcd_options &options)
{
	set_voltage(wires, module, options);
	wires.command({ power_control | +(booster | regulator | follower), end_read_modify_write,
			adc_select | module.flip_columns,
			common_output_mode | module.flip_rows << 3, normal_reverse,
			all_points_on });
}

static void power_down(bus &wires, const model &module)
{
	if (module.facts().name == "uc1701") {
		/* Asleep, it keeps its capacitors charged. A reset drains them. */
		wires.command({ reset });
		wires.wait(10ms + module.extra_reset_time);
	} else {
		/* With the display off, this is the power saver. The time to drain is inferred. */
		wires.command({ all_points_on | 1 });
		wires.wait(250ms + module.extra_reset_time);
	}
}

} // namespace glassd::st7565

namespace glassd {

extern const chip st7565_facts = st7565::facts("st7565");
extern const chip st7567_facts = st7565::facts("st7567");
extern const chip uc1701_facts = st7565::facts("uc1701");

extern const lcd_chip st7565_commands = {
	.reset_low = 1ms,
	.reset_time = 10ms,
	.ram = { .column = column_nibbles,
		 .page = page_b0,
		 .start_line = start_line_40,
		 .column_in_one_piece = true },
	.start = st7565::start,
	.configure = st7565::configure,
	.enable = enable_ae,
	.power_down = st7565::power_down,
};

} // namespace glassd
