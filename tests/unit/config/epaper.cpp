// SPDX-License-Identifier: MIT
#include "parse.h"

namespace glassd::test {

using testing::HasSubstr;

static panel_settings paper(std::string_view model, std::string_view keys = {})
{
	return loaded(panel_file(fmt::format("waveshare-{}", model), keys), bus_rule::required)
		.panels.at(0);
}

static std::string pins(const bus_settings &bus)
{
	return fmt::format("{} {} {} {}", bus.dc->offset, bus.reset->offset, bus.busy->offset,
			   bus.power ? std::to_string(bus.power->offset) : "none");
}

TEST(epaper_config, is_on_the_hat_unless_it_names_a_signal)
{
	EXPECT_EQ(pins(paper("2in13-v4").bus), "25 17 24 18");
	EXPECT_EQ(paper("2in13-v4").bus.device, "/dev/spidev0.0");
	EXPECT_FALSE(paper("2in13-v4").temperature);
	EXPECT_EQ(pins(paper("7in5-v2", "bus: {speed: 2MHz}").bus), "25 17 24 18");
	EXPECT_EQ(pins(paper("7in5-v2", "bus: {power: none}").bus), "25 17 24 none");
	EXPECT_EQ(pins(paper("7in5-v2", "bus: {dc: 5, reset: 6, busy: 13}").bus), "5 6 13 none");
}

TEST(epaper_config, is_partial_where_two_sources_agree)
{
	for (const char *name : { "2in13-v4", "1in54-v2", "2in7-v2", "4in2-v2" })
		EXPECT_EQ(paper(name).refresh.mode, refresh_mode::partial) << name;
	for (const char *name : { "2in13b-v4", "2in9-v2", "7in5-v2", "7in5b-v2" })
		EXPECT_EQ(paper(name).refresh.mode, refresh_mode::full) << name;
	EXPECT_EQ(paper("7in5-v2", "refresh: {mode: partial}").refresh.mode, refresh_mode::partial);
	EXPECT_EQ(paper("2in13-v4", "waveform: {partial_time: none}").refresh.mode,
		  refresh_mode::full);
}

TEST(epaper_config, follows_the_makers_rules_until_told_otherwise)
{
	for (const model &module : builtin_models()) {
		if (!module.facts().refreshing.has_sensor)
			continue;
		EXPECT_EQ(module.bistable().refresh.full_interval, 180s) << module.name;
		EXPECT_EQ(module.bistable().refresh.max_age, 24h) << module.name;
		EXPECT_EQ(module.bistable().refresh.full_after, 5) << module.name;
	}
	EXPECT_EQ(paper("2in13-v4", "refresh: {min_interval: 1s}").refresh.full_interval, 1s);
	EXPECT_EQ(paper("2in13-v4", "refresh: {min_interval: 1s, full_interval: 1h}")
			  .refresh.full_interval,
		  1h);
}

TEST(epaper_config, takes_other_glass)
{
	const std::vector<model> models =
		loaded("models:\n"
		       "  a: {controller: uc8179, width: 648, height: 480, booster: [1, 2, 3, 4]}\n"
		       "  b: {base: waveshare-4in2-v2, red: on, refresh: {max_age: 12h}}\n")
			.models;

	EXPECT_FALSE(models[0].set_is_light);
	EXPECT_EQ(models[0].bistable().refresh.min_interval, 180s);
	EXPECT_EQ(models[0].bistable().drive.partial_time, 0ms);
	EXPECT_TRUE(models[1].red);
	EXPECT_EQ(models[1].bistable().refresh.mode, refresh_mode::full);
	EXPECT_EQ(models[1].bistable().refresh.max_age, 12h);
	EXPECT_EQ(models[1].bistable().drive.bands[0].time, 17s);
}

TEST(epaper_config, refuses_what_the_glass_cannot_do)
{
	const std::array<const char *, 3> cases[] = {
		{ "waveshare-2in9-v2", "refresh: {mode: partial}",
		  "has no partial refresh; use full" },
		{ "waveshare-2in13-v4", "refresh: {mode: bands}", "use full or partial" },
		{ "waveshare-2in13-v4", "bus: {dc: 24, reset: 25}", "give all three" },
		{ "waveshare-2in13-v4", "bus: {type: i2c}", "has no i2c bus" },
		{ "waveshare-2in13-v4", "waveform: {timeout: 1s}", "longer than the timeout" },
		{ "waveshare-2in13-v4", "waveform: {max_temperature: -5}", "rated range" },
		{ "waveshare-7in5b-v2", "waveform: {partial_time: 1s}",
		  "red glass has no partial" },
		{ "dec128064a", "temperature: {fixed: 5}\n    refresh: {mode: partial}",
		  "use full or bands" },
		{ "dec128064a", "temperature: {fixed: 5}\n    refresh: {full_above: 5}",
		  "does not apply" },
	};

	for (const auto &[model, keys, words] : cases)
		EXPECT_THAT(refusal(panel_file(model, keys)), HasSubstr(words)) << keys;
	EXPECT_THAT(refusal("models: {m: {base: waveshare-7in5-v2, supplies: [7, 7, 0x40, 0x3f]}}"),
		    HasSubstr("cannot be '0x40'"));
	EXPECT_THAT(refusal("models: {m: {base: waveshare-7in5-v2, gates: 480}}"),
		    HasSubstr("does not apply to the uc8179"));
}

} // namespace glassd::test
