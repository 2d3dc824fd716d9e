// SPDX-License-Identifier: MIT
/* Sitronix ST7565 and ST7567, and UltraChip's UC1701, which takes the same commands. */
#include "controller/lcd/lcd_chip.h"
#include "yaml/keys.h"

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

struct variant {
	bool has_booster_ratio;
	bool drains_by_reset; /* asleep, it keeps its capacitors charged */
};

static constexpr variant sitronix = { .has_booster_ratio = true, .drains_by_reset = false };
static constexpr variant ultrachip = { .has_booster_ratio = false, .drains_by_reset = true };

static void declare(const conf::keys &on, model &module)
{
	const bool bare = module.family.empty();
	st7565_settings &own = module.family.edit<st7565_settings>();

	declare_lcd(on, module.facts(), bare, own);
	if (bare)
		on.whole.need("resistor_ratio", "3");
	on.plain("resistor_ratio", own.resistor_ratio, 0, 7);
}

static constexpr chip facts(std::string_view name)
{
	return { .name = name,
		 .ram_columns = 132,
		 .ram_rows = 64,
		 .max_contrast = 63,
		 .biases = { 9, 7 },
		 .spi = { { { 4'000'000 } } }, /* u8g2's; the limit is unknown */
		 .declare = declare };
}

template <const variant &Chip>
static void set_voltage(bus &wires, const model &module, const lcd_options &options)
{
	wires.command(
		{ lcd_bias | module.facts().bias_code(module.bias),
		  regulator_resistor_ratio | module.family.as<st7565_settings>().resistor_ratio,
		  electronic_volume, options.contrast });
	if (Chip.has_booster_ratio)
		wires.command({ booster_ratio, 0 });
}

template <const variant &Chip>
static void start(bus &wires, const model &module, const lcd_options &options)
{
	wires.command({ reset });
	wires.wait(10ms);
	set_voltage<Chip>(wires, module, options);

	/* One stage at a time, with the pauses that u8g2 gives the ST7567. */
	for (const int stages : { +booster, booster | regulator, booster | regulator | follower }) {
		wires.command({ power_control | stages });
		wires.wait(50ms);
	}
}

template <const variant &Chip>
static void configure(bus &wires, const model &module, const lcd_options &options)
{
	set_voltage<Chip>(wires, module, options);
	wires.command({ power_control | +(booster | regulator | follower), end_read_modify_write,
			adc_select | module.flip_columns,
			common_output_mode | module.flip_rows << 3, normal_reverse,
			all_points_on });
}

template <const variant &Chip>
static void power_down(bus &wires, const model &module)
{
	if (Chip.drains_by_reset) {
		wires.command({ reset });
		wires.wait(10ms + module.extra_reset_time);
	} else {
		/* With the display off, this is the power saver. The time to drain is inferred. */
		wires.command({ all_points_on | 1 });
		wires.wait(250ms + module.extra_reset_time);
	}
}

template <const variant &Chip>
static constexpr lcd_chip commands = {
	.reset_low = 1ms,
	.reset_time = 10ms,
	.ram = { .column = column_nibbles,
		 .page = page_b0,
		 .start_line = start_line_40,
		 .column_in_one_piece = true },
	.start = start<Chip>,
	.configure = configure<Chip>,
	.enable = enable_ae,
	.power_down = power_down<Chip>,
};

} // namespace glassd::st7565

namespace glassd {

extern const chip st7565_facts = st7565::facts("st7565");
extern const chip st7567_facts = st7565::facts("st7567");
extern const chip uc1701_facts = st7565::facts("uc1701");

extern const lcd_chip st7565_commands = st7565::commands<st7565::sitronix>;
extern const lcd_chip uc1701_commands = st7565::commands<st7565::ultrachip>;

} // namespace glassd
