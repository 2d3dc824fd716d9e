// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "base/error.h"
#include "config/config.h"
#include "test_panel.h"

namespace glassd::test {

using testing::IsEmpty;

static const model cholesteric = find_model("dec128064a");

/* Kent's sequence, with the datasheet's times for 10 to 50 C, at 24 V. */
static const std::string prepare = "C A3 18 F6 40 AE 00 A2 02 80 00 0C 0A 15 0A 0C 40 40;";
static const std::string empty_update = "C 93 00 94 00 95 00 96 00 97 00 31; W 1000;";
static const std::string pump_on = "C A3 1A E9 84 2F; W 300000;";
static const std::string aim = "C 93 01 94 01 95 01 96 01 97 01 32 32 A8 40 D3 00 40 AA 08 C8;";
static const std::string ready = prepare + empty_update + pump_on + aim;
static const std::string whole_pass = "C 31; W 1302000;";

static test_panel loaded_with(u8 value)
{
	test_panel panel(cholesteric);

	for (int page = 7; page >= 0; page--)
		panel.play(fmt::format("C B{} 10 00", page)).fill(132, value);
	panel.play("C 10 00");
	return panel;
}

TEST(ssd1603, the_glass_starts_as_noise_and_only_a_drive_changes_it)
{
	test_panel panel = loaded_with(0);
	const image start = panel->glass();

	EXPECT_NEAR(std::ranges::count(start.bytes, 255), 4096, 300);
	panel.play(ready + "R");
	panel->upset(1);
	panel->power_cycle();
	EXPECT_EQ(panel->glass(), start);
	EXPECT_EQ(panel->drives(), 0);
	EXPECT_FALSE(panel->last_drive());
}

TEST(ssd1603, a_drive_shows_ram_that_was_loaded_before_a_reset)
{
	test_panel panel = loaded_with(0);

	panel.play("C B1 03; D 01; R;" + ready + "C 31");
	EXPECT_EQ(panel->busy_for(), 18ms + 12ms + 100ms + 12ms + 8ms + 64 * 18ms);
	EXPECT_EQ(panel->glass(), image(128, 64, 255));
	EXPECT_EQ(panel.play("W 1301999")->busy_for(), 1us);
	EXPECT_EQ(panel.play("W 5000")->busy_for(), 0us);
	EXPECT_EQ(panel.light_dots(), "3,8");
	EXPECT_EQ(panel->drives(), 1);
	EXPECT_THAT(panel.play("C 2A E9 04 F6 00 A3 00 AB 00")->take_remarks(), IsEmpty());
}

TEST(ssd1603, the_record_counts_repeats)
{
	test_panel panel = loaded_with(0);
	const auto record =
		panel.play(ready + "C 80 00 19 0A 19 0B 1A 5C 48 95 02 31")->last_drive().value();

	EXPECT_EQ(record.view_clear, 350ms);
	EXPECT_EQ(record.view_idle, 12ms);
	EXPECT_EQ(record.active_clear, 700ms);
	EXPECT_EQ(record.active_idle, 14ms);
	EXPECT_EQ(record.drive, 500ms);
	EXPECT_EQ(record.clear_voltage, volts::of(31));
	EXPECT_EQ(record.drive_voltage, volts::of(26));
	EXPECT_EQ(record.rows, 64);
}

TEST(ssd1603, bands_leave_the_other_rows_alone)
{
	for (const bool flipped : { false, true }) {
		model module = cholesteric;

		module.flip_rows = flipped;
		test_panel panel(module);
		panel->set_glass({ 128, 64, 0 });
		for (int page = 0; page < 8; page++)
			panel.play(fmt::format("C B{} 10 00; D FF", page)).fill(127, 0);
		panel.play(ready + (flipped ? "C C8" : "C C0"));

		for (const auto &[first, rows] : { std::pair(5, 3), std::pair(62, 2) }) {
			panel.play(fmt::format("C A8 {:X} D3 {:X} {:X} 31", rows,
					       (flipped ? first + rows : 64 - first) % 64,
					       0x40 + first));
			EXPECT_EQ(panel->busy_for(), 150ms + rows * 18ms);
			panel.play("W 1000000");
		}
		EXPECT_EQ(panel.light_dots(), "0,5 0,6 0,7 0,62 0,63");
		EXPECT_THAT(panel->take_remarks(), IsEmpty());
	}
}

TEST(ssd1603, an_interrupted_drive_garbles_its_rows_and_stops_the_pump)
{
	for (const std::string cut : { "R", "C E2", "C 2A", "" }) {
		test_panel panel = loaded_with(0);

		panel.play(ready + whole_pass + "C A8 08 D3 10 48 31; W 200000");
		EXPECT_TRUE(panel->high_voltage());
		if (cut.empty())
			panel->power_cycle();
		EXPECT_FALSE(panel.play(cut)->high_voltage()) << cut;
		EXPECT_EQ(panel->busy_for(), 0us);

		const image glass = panel->glass();
		for (int y = 0; y < 64; y++)
			EXPECT_EQ(std::count(glass.row(y), glass.row(y) + 128, 255) > 0,
				  y / 8 == 1);
	}
}

TEST(ssd1603, a_drive_without_its_supply_changes_nothing)
{
	const std::pair<const char *, const char *> cases[] = {
		{ "C 2A;", "pump off" },
		{ "C F6 00;", "oscillator off" },
		{ "C E9 04;", "ladder off" },
		{ "C 2E;", "buffer off" },
		{ "C A3 00;", "analog block off" },
	};

	for (const auto &[cut, remark] : cases) {
		test_panel panel = loaded_with(0);
		const image before = panel->glass();

		EXPECT_EQ(panel.play(std::string(ready).append(cut).append(whole_pass))->glass(),
			  before);
		EXPECT_EQ(panel->drives(), 0);
		EXPECT_THAT(panel->take_remarks(), just_remark(remark));
	}
}

TEST(ssd1603, each_fault_has_its_remark)
{
	const std::pair<std::string, const char *> cases[] = {
		{ ready + "C 31; W 1301999; C B0", "while BUSY is high" },
		{ ready + "C 31; D 00", "while BUSY is high" },
		{ prepare + "C 93 00 94 00 95 00 96 00 97 00 31 2F", "while BUSY is high" },
		{ prepare + empty_update + "C E9 84 2F; W 299999;" + aim + "C 31", "300 ms" },
		{ ready + "C 2A 2F 31", "300 ms" },
		{ prepare + pump_on + aim + "C 31", "before an empty update" },
		{ ready + "C 93 00 31", "idle phase" },
		{ ready + "C 96 00 31", "idle phase" },
		{ ready + "C A2 00 31", "the bias is 1/9, but the module needs 1/7" },
		{ ready + "C A2 05 31", "bias code 5" },
		{ ready + "C A8 08 AA 07 31", "bright lines" },
		{ ready + "C 80 00 0C 0A 1B 0A 0C 40 40 31", "duration code 1B" },
		{ "C 80 00 0C 0A 15 0A 0C 5E 40", "31.5 V is above 31 V" },
		{ "C 80 00 0C 0A 15 0A 0C 40 7E", "39.5 V is above 31 V" },
		{ "C 80 00 0C 0A 15 0A 0C 40 41", "gives as 0" },
		{ "C 80; D 00", "D/C low" },
		{ "C 97 10", "4 bits" },
		{ "C A8 01", "multiplex ratio of 1" },
		{ "C A9 01", "A9 01 is unknown" },
		{ "C AF", "unknown command AF" },
		{ "C 81", "unknown command 81" },
		{ "C FD 16 B0 FD 12 B0", "locked" },
		{ "C 18 03; D 00 00", "past the last column" },
	};

	for (const auto &[trace, remark] : cases)
		EXPECT_THAT(loaded_with(0).play(trace)->take_remarks(), just_remark(remark))
			<< trace;
}

TEST(ssd1603, without_busy_the_voltage_must_last_as_long_as_the_datasheets_quote)
{
	for (const int waited : { 1'677'000, 1'799'999, 1'800'000 }) {
		test_panel panel = loaded_with(0);

		panel->leave_busy_unwired();
		panel.play(ready + fmt::format("C 31; W {}; C 2A", waited));
		if (waited < 1'800'000)
			EXPECT_THAT(panel->take_remarks(), just_remark("1.8 s"));
		else
			EXPECT_THAT(panel->take_remarks(), IsEmpty());
	}
}

TEST(ssd1603, skipped_phases_may_have_any_duration_code)
{
	test_panel panel = loaded_with(0xff);

	panel.play(
		"C E9 84 80 00 09 03 09 03 0A 58 58 93 00 94 00 95 00 96 00 97 01 32 32 A3 1A 2F "
		"F6 40 A2 02 A7 C8; W 300000; C 31");
	EXPECT_EQ(panel->busy_for(), 64 * 12ms);
	EXPECT_EQ(panel.play("W 768000").light_dots(), "");
	EXPECT_THAT(panel->take_remarks(), IsEmpty());
}

TEST(ssd1603, a_picture_from_an_earlier_life_must_fit)
{
	EXPECT_THROW(test_panel(cholesteric)->set_glass({ 64, 128 }), error);
}

} // namespace glassd::test
