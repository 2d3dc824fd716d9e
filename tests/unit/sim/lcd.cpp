// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "support/chips.h"
#include "test_panel.h"

namespace glassd::test {

using testing::IsEmpty;

using chip_name = std::string_view;
static constexpr chip_name ks0108 = "ks0108", sh1106 = "sh1106", ssd1306 = "ssd1306",
			   st7565 = "st7565", st7567 = "st7567", uc1601 = "uc1601",
			   uc1611s = "uc1611s", uc1701 = "uc1701";

/* Glass on the first segments and commons, on which a set bit is light. */
static model plain_glass(chip_name id)
{
	const bool large = id == uc1611s;
	const bool sitronix = id == st7565 || id == st7567 || id == uc1701;
	model module{ .controller = &find_chip(id),
		      .width = large ? 160 : 128,
		      .height = large ? 160 : 64,
		      .set_is_light = true,
		      .bias = large ? 11 : 9,
		      .write_time = 12us };

	if (sitronix)
		module.family.edit<st7565_settings>().resistor_ratio = 4;
	else
		module.family.edit<oled_settings>();
	module.family.edit<lcd_settings>().contrast.max = sitronix ? 40 : 170;
	return module;
}

/* Every register that an upset touches. */
static std::string set_up(chip_name id)
{
	if (id == uc1601)
		return "C E3 EB 81 A0 89 C0 40 A4 A6 AF";
	if (id == uc1611s)
		return "C E3 EA 81 90 2F 89 C0 00 40 50 84 90 A4 A6 F1 9F "
		       "F4 00 F5 00 F6 FF F7 13 F8 D1 A9";
	if (id == ssd1306)
		return "C E3 2E A3 00 40 20 02 21 00 7F 22 00 07 8D 14 81 80 A8 3F D3 00 DA 12 40 "
		       "A0 C0 A4 A6 AF";
	if (id == sh1106)
		return "C E3 AE AD 8B 81 80 A8 3F D3 00 DA 12 40 A0 C0 A4 A6 AF";
	if (id == ks0108)
		return "S 3; W 12; C 3F; W 12; C C0; W 12";
	return "C E3 A2 24 81 20 2F 40 A0 C0 A4 A6 AF";
}

/* Sets the chip up and clears its RAM, and leaves the address at the origin. */
static void light_up(test_panel &panel, chip_name id)
{
	panel.play(set_up(id));
	for (int page = id == uc1611s ? 19 : 7; page >= 0; page--) {
		if (id == ks0108) {
			panel.play(fmt::format("C B{:X}; W 12; C 40; W 12", 8 + page));
			for (int column = 0; column < 64; column++)
				panel.play("D 00; W 12");
			continue;
		}

		const std::string address =
			id == uc1611s ? fmt::format("C 00 10 6{:X} 7{}", page % 16, page / 16)
				      : fmt::format("C 00 10 B{}", page);
		panel.play(address).fill(find_chip(id).ram_columns, 0).play(address);
	}
}

static test_panel lit(const model &module)
{
	test_panel panel(module);

	light_up(panel, module.facts().name);
	return panel;
}

struct script {
	chip_name chip;
	const char *trace;
	const char *expected;
};

static std::string describe(const script &each)
{
	return fmt::format("{}: {}", find_chip(each.chip).name, each.trace);
}

TEST(lcd, commands_place_the_dots)
{
	const script cases[] = {
		{ st7565, "C B2 11 03; D 01 80", "19,16 20,23" },
		{ st7565, "C A1 10 04; D 01", "127,0" },
		{ st7565, "D 01; C A1", "0,0" },
		{ st7565, "D 01; C C8", "0,63" },
		{ st7565, "D 01; C 41", "0,63" },
		{ st7565, "D 01; C AE", "" },
		{ st7565, "D 01; C 2E", "" },
		{ st7565, "C B8; D FF", "" },
		{ st7565, "C 05 E0; D 01 01; C EE; D 02", "6,0 5,1" },
		{ st7565, "C AD 00 AC F8 00; D 01", "0,0" },
		{ st7567, "D 01; C C8 45 E2", "0,0" },
		{ uc1701, "D 01; C FA 90 E2", "" },
		{ uc1601, "C 18 03; D 00 01", "0,8" },
		{ uc1601, "C C6 04; D 01", "127,63" },
		{ uc1601, "C 8B; D 01 01", "0,0 0,8" },
		{ uc1601, "C 8F B2; D 01 02", "0,9 0,16" },
		{ uc1601, "C 05 EF; D 01 01; C EE; D 02", "6,0 5,1" },
		{ uc1611s, "C 63 71 19 0F; D 80", "159,159" },
		{ uc1611s, "C 19 0F; D 01 01", "159,0" },
		{ uc1611s, "C 1F 0F; D 00 01", "0,8" },
		{ uc1611s, "C F4 02 F5 01 F6 03 F7 02 03 10 62 70; D 01 01 02 04",
		  "2,8 3,9 3,16 2,18" },
		{ uc1611s, "C F4 01 F6 02 F9 00 10 60 70; D 01 01 01 01", "0,0 3,0" },
		{ uc1611s, "D 01; C 41 51", "0,143" },
		{ uc1611s, "D 09; C 91 41", "0,0 0,2" },
		{ uc1611s, "D 09; C F2 02 F3 20 87", "0,3" },
		{ uc1611s, "D 01; C C0 04", "0,159" },
		{ uc1611s, "C C0 02 15 00; D 01", "159,0" },
		{ uc1611s, "C C0 01; D 01", "0,4" },
		{ uc1611s, "C 72; D 01", "" },
		{ uc1611s, "I 3A 05; I 3B 01; I 3B 02", "5,0 6,1" },
		{ ssd1306, "C 20 00 21 02 03 22 01 02; D 01 01 01", "2,8 3,8 2,16" },
		{ ssd1306, "C 20 01 21 02 03 22 01 02; D 01 01 01", "2,8 3,8 2,16" },
		{ ssd1306, "C 20 00 21 7F 7F 22 07 07; D 01 02", "127,57" },
		{ ssd1306, "C A1 C8; D 01", "127,63" },
		{ ssd1306, "D 04; C D3 01", "0,1" },
		{ ssd1306, "D 02; C DA 02", "0,2" },
		{ ssd1306, "D 01; C DA 32", "0,1" },
		{ ssd1306, "D 01; C 8D 10", "" },
		{ ssd1306, "D 05; C A3 02 04 41", "0,0 0,5" },
		{ ssd1306, "I 3C 00 B1 05; I 3C 40 01 01", "5,8 6,8" },
		{ sh1106, "I 3D 80 B1 80 05 C0 01 80 08 40 01 01", "5,8 8,8 9,8" },
		{ sh1106, "C A1 04; D 01", "127,0" },
		{ sh1106, "C 05 E0; D 01 01; C EE; D 02", "6,0 5,1" },
		{ sh1106, "D 01; C AE AD 8A AF", "" },
		{ ks0108, "D 01", "0,0 64,0" },
		{ ks0108, "S 2; C 7F; W 12; D 01; W 12; D 02", "127,0 64,1" },
		{ ks0108, "S 1; D 01; S 2; D 02", "0,0 64,1" },
		{ ks0108, "D 01; W 12; S 1; C C1", "64,0 0,63" },
		{ ks0108, "D 01; W 12; S 1; C 3E", "64,0" },
		{ ks0108, "D 01; R", "" },
	};

	for (const script &each : cases) {
		test_panel panel = lit(plain_glass(each.chip));

		EXPECT_EQ(panel.play(each.trace).light_dots(), each.expected) << describe(each);
		EXPECT_THAT(panel->take_remarks(), IsEmpty()) << describe(each);
	}
}

TEST(lcd, each_fault_has_its_remark)
{
	const script cases[] = {
		{ st7565, "C 90", "unknown command 90" },
		{ st7565, "C 81; D 20", "arguments go with D/C low" },
		{ st7565, "C 81 29", "contrast 41 is above the module's 40" },
		{ st7565, "C AE 81 29 AF", "contrast 41" },
		{ st7565, "C 81 60", "6 bits" },
		{ st7565, "C A3", "the bias is 1/7, but the module needs 1/9" },
		{ st7565, "C 27", "the resistor ratio is 7" },
		{ st7565, "C 18 03; D 00 00", "past the last column" },
		{ st7565, "C 18 03; D 00; C 00; D 00", "past the last column" },
		{ st7565, "C 18 04; D 00", "outside RAM" },
		{ st7565, "C B9", "unknown command B9" },
		{ st7565, "I 3C 00", "does not answer" },
		{ st7565, "S 1", "only one" },
		{ st7565, "R; C E3", "after reset" },
		{ st7567, "C AC", "unknown command AC" },
		{ uc1701, "C F8", "unknown command F8" },
		{ uc1701, "R; W 4999; C E3", "5 ms after reset" },
		{ uc1701, "C AE A5; W 60000000", "a long sleep" },
		{ uc1601, "R; W 5999; C E3", "6 ms after reset" },
		{ uc1601, "C E2 AF", "contrast 192" },
		{ uc1601, "C E4 00", "for the factory" },
		{ uc1601, "C 20", "multiplex" },
		{ uc1601, "C C1", "unknown command C1" },
		{ uc1601, "C 88 18 03; D 00 00", "past the last column" },
		{ uc1611s, "R; W 149999; C E3 E3", "150 ms after reset" },
		{ uc1611s, "C E2 E3", "10 us after E2" },
		{ uc1611s, "I 38 E2 E3", "E2 shares an I2C transaction" },
		{ uc1611s, "I 40 E3", "does not answer" },
		{ uc1611s, "C 80", "unknown command 80" },
		{ uc1611s, "C B0", "unknown command B0" },
		{ uc1611s, "C 82 15 00", "unknown command 82" },
		{ uc1611s, "C B8 00", "for the factory" },
		{ uc1611s, "C E9", "the bias is 1/10" },
		{ uc1611s, "C F1 A0", "the last common" },
		{ uc1611s, "C F6 9F 00 10 60; D 00", "after a change of window" },
		{ uc1611s, "C F4 08 00 10 60 70; D 00", "outside the window" },
		{ uc1611s, "C F7 4F 1F 0F 60 70; D 00 00", "send F7 13" },
		{ uc1611s, "C 64 71; D 00", "outside the window" },
		{ uc1611s, "C C0 02 F6 9F 00 10 60 70; D 00", "mirrored columns" },
		{ uc1611s, "C AF; D 00", "greys are enabled" },
		{ uc1611s, "C D0", "another mode" },
		{ uc1611s, "C A8 D0 AF", "another mode" },
		{ ssd1306, "R; C E3", "after reset" },
		{ ssd1306, "C E2", "unknown command E2" },
		{ ssd1306, "C A8 0E", "multiplex ratio of 15" },
		{ ssd1306, "C D9 F0", "pre-charge" },
		{ ssd1306, "C 20 03", "addressing mode 3" },
		{ ssd1306, "C 22 00 08", "does not fit 0 to 7" },
		{ ssd1306, "C 21 00 7F; D 00", "page mode" },
		{ ssd1306, "C 17 0F; D 00 00", "past the last column" },
		{ ssd1306, "C 26 00 00 00 07 00 FF 2F; D 00", "scrolls" },
		{ ssd1306, "I 3C 01 E3", "control byte" },
		{ ssd1306, "I 38 00 E3", "does not answer" },
		{ ssd1306, "C 20 00 21 00 0F 20 02 B0 00 12; D 00", "outside the window" },
		{ sh1106, "C AD 8B", "AD while the display is on" },
		{ sh1106, "C 8D", "unknown command 8D" },
		{ ks0108, "S 1; C 00", "chip 1: unknown command 00" },
		{ ks0108, "S 2; D 00 00", "chip 2: a write while the chip is busy" },
		{ ks0108, "S 1; D 00; W 11; S 3; D 00", "chip 1: a write while the chip is busy" },
		{ ks0108, "S 0; D 00", "no chip selected" },
		{ ks0108, "S 4", "a chip that the module lacks" },
	};

	for (const script &each : cases)
		EXPECT_THAT(lit(plain_glass(each.chip)).play(each.trace)->take_remarks(),
			    just_remark(each.expected))
			<< describe(each);
}

TEST(lcd, the_chip_has_a_voltage_limit_of_its_own)
{
	model module = plain_glass(uc1611s);

	module.family.edit<lcd_settings>().contrast.max = 255;
	EXPECT_THAT(lit(module).play("C 81 F8")->take_remarks(), IsEmpty());
	EXPECT_THAT(lit(module).play("C 81 F9")->take_remarks(), just_remark("17.51 V"));
}

TEST(lcd, remarks_are_folded_and_bounded)
{
	test_panel panel = lit(plain_glass(st7565));

	EXPECT_THAT(panel.play("C 90 90 90")->take_remarks(), just_remark("90 (3 times)"));
	for (int contrast = 64; contrast < 256; contrast++)
		panel.play(fmt::format("C AE 81 {:X}", contrast));

	const auto remarks = panel->take_remarks();
	EXPECT_EQ(remarks.size(), 33);
	EXPECT_EQ(remarks.back(), "and 160 more remarks");
	EXPECT_THAT(panel->take_remarks(), IsEmpty());
}

TEST(lcd, the_model_places_the_glass)
{
	model module = plain_glass(st7565);

	module.flip_columns = module.flip_rows = true;
	module.column_offset = 4;
	EXPECT_EQ(lit(module).play("C A1 C8 04; D 01").light_dots(), "0,0");
	EXPECT_EQ(lit(module).play("C A1 C8 06; D 01").light_dots(), "2,0");
	EXPECT_EQ(lit(module).play("C A0 C0 00; D 01").light_dots(), "127,63");
}

TEST(lcd, polarity_inversion_and_all_on)
{
	model module = plain_glass(st7565);

	module.set_is_light = false;
	EXPECT_EQ(lit(module).play("D 01; C A7").light_dots(), "0,0");
	EXPECT_EQ(lit(module).play("C A5").light_dots(), "");
	EXPECT_EQ(lit(module).play("C A5 AE")->glass(), image(128, 64, 255));
}

TEST(lcd, short_oled_glass_needs_its_multiplex_ratio_and_pins)
{
	model module = plain_glass(ssd1306);

	module.height = 32;
	module.flip_rows = true;
	module.family.edit<oled_settings>().alternate_com = false;
	EXPECT_EQ(lit(module).play("C C8 A8 1F DA 02; D 03").light_dots(), "0,0 0,1");
	EXPECT_EQ(lit(module).play("C C8 A8 1F DA 02 7F; D 03").light_dots(), "0,1 0,2");
	EXPECT_EQ(lit(module).play("C C8 A8 3F DA 02; D 03").light_dots(), "");
	EXPECT_EQ(lit(module).play("C C8 A8 1F DA 12; D 03").light_dots(), "0,16");
}

TEST(lcd, sixteen_greys_have_the_upper_row_in_the_low_nibble)
{
	test_panel panel = lit(plain_glass(uc1611s));

	panel.play("C AE D0 F7 4F 00 10 60 70").fill(256 * 80, 0).play("C AF 6F 74; D F5");
	EXPECT_EQ(panel.light_dots(), "0,158 0,159");
	EXPECT_EQ(panel->glass().at(0, 158), 5 * 17);
	EXPECT_EQ(panel->glass().at(0, 159), 255);
	EXPECT_EQ(panel.play("C AD")->glass().at(0, 158), 85);
	EXPECT_THAT(panel->take_remarks(), IsEmpty());
}

TEST(lcd, a_third_ks0108_and_a_write_that_is_too_fast)
{
	model module = plain_glass(ks0108);

	module.width = 192;
	test_panel panel(module);
	panel.play("S 4; C 3F 40");
	for (int page = 7; page >= 0; page--)
		panel.play(fmt::format("C B{:X}", 8 + page)).fill(64, 0);
	EXPECT_EQ(panel.play("D 00 01").light_dots(), "129,0");
	EXPECT_THAT(panel->take_remarks(), just_remark("chip 3: a write while"));
}

TEST(lcd, the_pump_runs_until_it_is_stopped)
{
	const std::pair<chip_name, const char *> cases[] = {
		{ uc1601, "C AE" }, { uc1611s, "C A8" },   { uc1701, "C E2; W 1000" },
		{ st7567, "C 28" }, { st7565, "C AE A5" }, { ssd1306, "C AE" },
		{ sh1106, "R" },
	};

	for (const auto &[id, stop] : cases) {
		test_panel panel = lit(plain_glass(id));

		EXPECT_TRUE(panel->high_voltage()) << stop;
		EXPECT_FALSE(panel.play(stop)->high_voltage()) << stop;
	}
	EXPECT_TRUE(lit(plain_glass(st7565)).play("C AE E2")->high_voltage());
}

TEST(lcd, a_uc1701_is_drained_only_by_a_reset_and_a_wait)
{
	for (const char *stop : { "C AE A5; W 1000000", "C AE 28; W 1000000", "C E2; W 999" }) {
		test_panel panel = lit(plain_glass(uc1701));

		EXPECT_TRUE(panel.play(stop)->high_voltage()) << stop;
		panel->power_cycle();
		EXPECT_THAT(panel->take_remarks(), just_remark("charged capacitors")) << stop;
	}
	EXPECT_THAT(lit(plain_glass(uc1701)).play("C E2; W 60000000")->take_remarks(), IsEmpty());
}

TEST(lcd, ram_powers_up_as_seeded_noise_and_survives_reset)
{
	const auto first_sight = [](u32 seed) {
		return test_panel(plain_glass(uc1601), seed).play(set_up(uc1601))->glass();
	};
	test_panel panel = lit(plain_glass(uc1601));

	EXPECT_EQ(first_sight(7), first_sight(7));
	EXPECT_NE(first_sight(7), first_sight(8));
	EXPECT_NEAR(std::ranges::count(first_sight(7).bytes, 255), 4096, 300);

	EXPECT_EQ(panel.play("D 01; R; W 6000").play(set_up(uc1601)).light_dots(), "0,0");
	panel->power_cycle();
	EXPECT_EQ(panel.light_dots(), "");
	EXPECT_NE(panel.play(set_up(uc1601)).light_dots(), "0,0");
}

TEST(lcd, an_upset_is_mended_by_writing_everything_and_draws_no_blame)
{
	for (chip_name id : { uc1601, uc1611s, ks0108, st7565, st7567, uc1701, ssd1306, sh1106 }) {
		SCOPED_TRACE(find_chip(id).name);
		test_panel panel = lit(plain_glass(id));
		const image good = panel.play("D 81; W 12")->glass();

		for (u32 seed = 0; seed < 12; seed++) {
			panel->upset(seed);
			panel.play("D 00; W 12");
			EXPECT_NE(panel->glass(), good);
			light_up(panel, id);
			EXPECT_EQ(panel.play("D 81; W 12")->glass(), good);
		}
		EXPECT_THAT(panel->take_remarks(), IsEmpty());
	}
}

} // namespace glassd::test
