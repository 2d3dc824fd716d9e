// SPDX-License-Identifier: MIT
/* The keys and the boards of colour e-paper. */
#include "parse.h"

namespace glassd::test {

using testing::HasSubstr;

static std::string on_spectra(std::string_view keys)
{
	return fmt::format(
		"models: {{m: {{base: spectra6-800x480, {}}}}}\npanels: {{p: {{model: m}}}}", keys);
}

static std::string inks_in_words(const model &module)
{
	std::string text;

	for (const palette_ink &ink : module.palette)
		text += fmt::format("{}{} {}", text.empty() ? "" : ", ", ink.name, ink.code);
	return text;
}

TEST(inks_config, a_derived_model_changes_one_look_and_keeps_the_rest)
{
	const model base = find_model("spectra6-800x480");
	model own = loaded(on_spectra("inks: {red: {look: '#a02020'}}")).models.at(0);

	EXPECT_EQ(own.palette.at(3).look, colour_of(0xa02020));
	own.palette[3].look = base.palette[3].look;
	EXPECT_TRUE(own.palette == base.palette);
}

TEST(inks_config, inks_come_and_go_by_name_and_keep_their_order)
{
	const model own =
		loaded(on_spectra("inks: {orange: {code: 4, look: '#b85e1c'}, blue: none}"))
			.models.at(0);

	EXPECT_EQ(inks_in_words(own), "white 1, black 0, yellow 2, red 3, green 6, orange 4");
	EXPECT_EQ(own.palette.back().pure, colour_of(0xff8000));
}

TEST(inks_config, light_and_dark_follow_the_looks_unless_they_are_given)
{
	const model own =
		loaded(on_spectra("inks: {white: {look: '#d0d0d0'}, black: {look: '#101010'}}, "
				  "dark_colour: '#000001'"))
			.models.at(0);

	EXPECT_EQ(find_model("acep-800x480").dark_colour, 0x191e21U);
	EXPECT_EQ(own.light_colour, 0xd0d0d0U);
	EXPECT_EQ(own.dark_colour, 0x000001U);
}

TEST(inks_config, only_the_codes_bear_on_how_the_glass_is_driven)
{
	const auto driven = [](const char *keys) {
		return drive_settings(parsed(on_spectra(keys)).panels.at(0));
	};

	EXPECT_EQ(driven("inks: {white: {look: '#d0d0d0'}, red: {pure: '#e00000'}}"), driven(""));
	EXPECT_NE(driven("inks: {red: {code: 4}}"), driven(""));
	EXPECT_NE(driven("inks: {red: none}"), driven(""));
}

TEST(inks_config, refuses_a_palette_or_an_init_that_cannot_work)
{
	const std::pair<const char *, const char *> cases[] = {
		{ "inks: {rde: {code: 4}}", "'red'" },
		{ "inks: {red: {colour: 4}}", "'colour'" },
		{ "inks: {orange: {code: 4}}", "orange has no 'look'" },
		{ "inks: {orange: {look: '#b85e1c'}}", "orange has no 'code'" },
		{ "inks: {red: {code: 8}}", "0 to 7" },
		{ "inks: {red: {code: 2}}", "yellow and red have the same code" },
		{ "inks: {red: {pure: '#0000ff'}}", "red and blue have the same pure colour" },
		{ "inks: {red: {look: '#27663c'}}", "red and green have the same look" },
		{ "inks: {red: {look: red}}", "six hexadecimal digits" },
		{ "inks: {red: {look: '#404040'}}", "no grey" },
		{ "inks: {red: {pure: '#404040'}}", "no grey" },
		{ "inks: {white: none}", "inks has no white" },
		{ "inks: {black: none}", "inks has no black" },
		{ "inks: {white: {pure: '#fafafa'}}", "as its 'look'" },
		{ "inks: {black: {look: '#b00000'}}", "make white lighter" },
		{ "inks: {yellow: off, red: off, blue: off, green: off}", "add a coloured ink" },
		{ "width: 400", "give an init that has 61 01 90 01 E0" },
		{ "init: [61 03 20 01 E0]", "lacks command 50" },
		{ "before_refresh: ['50']", "lacks its argument" },
		{ "before_refresh: [02 00]", "a step of each refresh already" },
		{ "after_power_off: [A0]", "for good" },
		{ "after_power_off: [wait 6s, wait 6s]", "keep that within 10 s" },
		{ "before_refresh: [sleep]", "a command in hex" },
		{ "red: on", "does not apply to the spectra6" },
		{ "set_is_light: on", "does not apply to the spectra6" },
		{ "flip_rows: on", "does not apply to the spectra6" },
		{ "waveform: {partial_time: 1s}", "colour glass has no partial refresh" },
		{ "refresh: {mode: partial}", "has no partial refresh; use full" },
	};

	for (const auto &[keys, words] : cases)
		EXPECT_THAT(refusal(on_spectra(keys)), HasSubstr(words)) << keys;
	EXPECT_THAT(refusal("models: {m: {base: bwry-400x300, inks: {red: {code: 4}}}}"),
		    HasSubstr("0 to 3"));
	EXPECT_THAT(refusal("models: {m: {base: waveshare-7in5-v2, inks: {}}}"),
		    HasSubstr("does not apply to the uc8179"));
	EXPECT_THAT(
		refusal("models: {m: {controller: uc8159, width: 8, height: 8, init: [50 37]}}"),
		HasSubstr("has no 'inks'"));
	EXPECT_THAT(refusal(panel_file("bwry-122x250", "column_offset: 2")),
		    HasSubstr("column_offset cannot be"));
}

TEST(inks_config, each_board_has_its_maker_s_pins_clock_and_upright_size)
{
	const std::pair<const char *, const char *> boards[] = {
		{ "epd7in3e", "800x480 4MHz 25 17 24 power" },
		{ "epd4in0e", "400x600 4MHz 25 17 24 power" },
		{ "epd5in65f", "600x448 4MHz 25 17 24 power" },
		{ "epd7in3f", "800x480 4MHz 25 17 24 power" },
		{ "epd2in13g", "122x250 4MHz 25 17 24 power" },
		{ "epd4in2g", "400x300 4MHz 25 17 24 power" },
		{ "inky-impression-7in3", "800x480 1MHz 22 27 17 cs" },
		{ "inky-impression-7in3-acep", "800x480 5MHz 22 27 17 cs" },
		{ "inky-impression-5in7", "600x448 3MHz 22 27 17 cs" },
		{ "inky-impression-4in0", "600x400 1MHz 22 27 17 cs" },
		{ "inky-phat-bwry", "250x122 1MHz 22 27 17 cs" },
		{ "inky-what-bwry", "400x300 1MHz 22 27 17 cs" },
	};

	for (const auto &[name, facts] : boards) {
		const panel_settings panel =
			loaded(panel_file(name, ""), bus_rule::required).panels.at(0);
		const bus_settings &bus = panel.bus;

		EXPECT_EQ(fmt::format("{}x{} {}MHz {} {} {} {}{}", panel.source.extent.width,
				      panel.source.extent.height, bus.speed.count / 1'000'000,
				      bus.dc->offset, bus.reset->offset, bus.busy->offset,
				      bus.power ? "power" : "", bus.cs.empty() ? "" : "cs"),
			  facts);
		EXPECT_EQ(bus.busy_pull_up, panel.module.name.starts_with("inky")) << name;
		EXPECT_EQ(panel.dither, dither_mode::floyd_steinberg) << name;
		EXPECT_EQ(panel.source.format, xrgb8888) << name;
		EXPECT_EQ(panel.refresh.min_interval, 3min) << name;
	}
	EXPECT_FALSE(loaded(panel_file("inky-what-bwry", "bus: {busy_pull_up: off}"))
			     .panels.at(0)
			     .bus.busy_pull_up);
}

} // namespace glassd::test
