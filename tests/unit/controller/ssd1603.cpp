// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include "controller/bistable_chip.h"
#include "controller/cholesteric/ssd1603_waveform.h"
#include "controller/drivers.h"
#include "desk.h"
#include "image/canvas.h"

namespace glassd::test {

using testing::HasSubstr;
using testing::IsEmpty;

namespace {

struct sign : desk {
	explicit sign(const std::string &keys = "model: dec128064a", const std::string &models = {})
		: desk(keys + ", temperature: {fixed: 21}", models)
	{
		driver->recover(false);
		reset_counts();
	}

	void refresh(const frame &picture, double degrees = 21, bool reload = false)
	{
		driver->refresh({ .record = { .picture = picture }, .band = band_of(degrees) },
				reload);
	}

	void refresh_bands(const frame &from, const frame &to)
	{
		driver->refresh({ .record = { .picture = to }, .band = band_of(21), .shown = from },
				false);
	}

	int band_of(double degrees) const
	{
		return *panel.module.bistable().drive.band_of(celsius::of(degrees));
	}

	std::unique_ptr<bistable_driver> driver =
		driver_of(panel.module).bistable->open(wires, panel.module, panel.column_offset);
	std::mt19937 random{ 1603 };
};

/* Table 7 of both datasheets: from °C; view clear, active clear and drive in ms. */
constexpr int table_7[][4] = { { -20, 350, 700, 350 }, { -15, 150, 350, 150 }, { -10, 80, 250, 80 },
			       { -5, 50, 200, 50 },    { 0, 35, 150, 35 },     { 10, 18, 100, 18 },
			       { 50, 6, 100, 6 } };

} // namespace

TEST(ssd1603, shows_the_last_of_any_frames)
{
	for (const char *keys :
	     { "model: dec128064a", "model: g1206zdtrnfg",
	       "model: dec128064a, bus: {dc: 24, reset: 25}",
	       "model: dec128064a, bus: {dc: 24, busy: 23}",
	       "model: dec128064a, bus: {dc: 24, reset: 25, busy: 23, power: 5}" }) {
		sign bench(keys);
		frame picture = bench.blank();

		for (int i = 0; i < 60; i++) {
			picture = next_frame(picture, bench.random);
			bench.refresh(picture, -20 + static_cast<int>(bench.random() % 91),
				      i % 9 == 0);
			ASSERT_TRUE(bench.shows(picture)) << keys << " " << i;
			ASSERT_FALSE(bench.chip().high_voltage()) << keys << " " << i;
		}
		EXPECT_THAT(bench.chip().take_remarks(), IsEmpty()) << keys;
	}
}

TEST(ssd1603, puts_table_7_on_the_wire_on_both_sides_of_each_edge)
{
	for (const auto &[name, voltage] :
	     { std::pair{ "dec128064a", 26 }, { "g1206zdtrnfg", 24 } }) {
		sign bench(fmt::format("model: {}", name));
		const drive_range &table = bench.panel.module.bistable().drive;

		for (int row = 0; row < 7; row++) {
			const auto &[from, view_clear, active_clear, drive] = table_7[row];

			for (const double degrees :
			     { from + 0.0, row < 6 ? table_7[row + 1][0] - 0.001 : 70 }) {
				bench.refresh(bench.blank(), degrees);

				const drive_record seen = bench.chip().last_drive().value();
				EXPECT_EQ((std::array{ seen.view_clear, seen.view_idle,
						       seen.active_clear, seen.active_idle,
						       seen.drive }),
					  (std::array{ 1ms * view_clear, 12ms, 1ms * active_clear,
						       12ms, 1ms * drive }))
					<< name << " at " << degrees;
				EXPECT_EQ(seen.clear_voltage, seen.drive_voltage);
				if (degrees < 50 || voltage == 24) {
					EXPECT_EQ(seen.drive_voltage, volts::of(voltage));
				}
			}
		}
		EXPECT_EQ(table.band_of(celsius::of(-20.001)), std::nullopt);
		EXPECT_EQ(table.band_of(celsius::of(70.001)), std::nullopt);
	}
}

/* Its section 8 has 25.7 V at 50 °C and 25.0 V at 70, and the chip has steps of 0.5 V. */
TEST(ssd1603, lowers_the_dec_s_voltage_in_the_heat)
{
	sign bench, own("model: dec128064a, waveform: {voltage: 24}");

	for (int degrees = 50; degrees <= 70; degrees++) {
		bench.refresh(bench.blank(), degrees);
		EXPECT_NEAR(bench.chip().last_drive().value().drive_voltage.value(),
			    25.7 - 0.035 * (degrees - 50), 0.251);
	}
	own.refresh(own.blank(), 70);
	EXPECT_EQ(own.chip().last_drive().value().drive_voltage, volts::of(24));
}

TEST(ssd1603, outlives_a_stray_lock_without_a_reset_line)
{
	for (const bool reload : { false, true }) {
		sign bench("model: dec128064a, bus: {dc: 24, busy: 23}");
		const frame picture = noise_like(bench.blank(), bench.random);

		bench.wires.command({ 0xfd, 0x16 });
		bench.refresh(picture, 21, reload);
		EXPECT_TRUE(bench.shows(picture));

		/* A reset begins with zeros, which end any half-sent command before the unlock. */
		std::vector<std::string> expected;
		if (reload)
			expected = { "a write while the chip is locked; send FD 12 (8 times)" };
		EXPECT_EQ(bench.chip().take_remarks(), expected);
	}
}

TEST(ssd1603, drives_the_border_as_asked)
{
	for (const auto &[keys, scheme] : { std::pair<const char *, u8>("", 0x32),
					    { ", border: light", 0x32 },
					    { ", border: dark", 0x20 } }) {
		sign bench(fmt::format("model: dec128064a{}", keys));
		const frame picture = noise_like(bench.blank(), bench.random);
		const u8 wanted[] = { 0x32, scheme };

		bench.refresh(picture);
		EXPECT_TRUE(bench.wire.carried(wanted) && bench.shows(picture)) << keys;
		EXPECT_THAT(bench.chip().take_remarks(), IsEmpty());
	}
}

TEST(ssd1603, uses_the_voltage_of_a_row)
{
	sign bench("model: dec128064a, waveform: {clear_voltage: 28, table: [{from: 0, view_clear: "
		   "20ms, view_idle: 2ms, active_clear: 40ms, active_idle: 4ms, drive: 10ms, "
		   "voltage: 31}]}");

	bench.refresh(bench.blank());
	EXPECT_EQ(bench.chip().last_drive()->drive_voltage, volts::of(31));
	EXPECT_EQ(bench.chip().last_drive()->clear_voltage, volts::of(28));
}

TEST(ssd1603, never_asks_for_more_than_31_volts)
{
	sign bench;

	const_cast<ssd1603::waveform_table &>(ssd1603::waveform_of(bench.panel.module)).voltage =
		volts::of(39);
	bench.refresh(bench.blank());
	EXPECT_EQ(bench.chip().last_drive()->drive_voltage, volts::of(31));
}

TEST(ssd1603, loads_only_what_changed)
{
	sign bench;
	frame picture = noise_like(bench.blank(), bench.random);

	bench.refresh(picture);
	picture.row(3)[9] ^= 4;
	bench.reset_counts();
	bench.refresh(picture);
	EXPECT_EQ(bench.wire.bytes - std::ssize(bench.wire.commands), 1);
}

TEST(ssd1603, drives_bands_rightly_under_every_rotation_and_flip)
{
	for (const char *flips : { "flip_rows: on", "flip_rows: off", "flip_columns: on" }) {
		for (const int rotate : { 0, 90, 180, 270 }) {
			sign bench(fmt::format("model: own, rotate: {}", rotate),
				   fmt::format("own: {{base: dec128064a, {}}}", flips));
			const size upright = bench.panel.upright_glass();
			canvas turner({ .turn = transform::rotation(rotate) });
			image drawing(upright.width, upright.height);
			frame picture = bench.blank();

			bench.refresh(picture);
			for (int i = 0; i < 25; i++) {
				const frame last = picture;

				for (int dots = 1 + 2 * (i % 3); dots > 0; dots--)
					drawing.bytes[bench.random() % drawing.bytes.size()] ^=
						0xff;
				turner.render({ view_of(drawing) }, damage::all(), picture);
				bench.refresh_bands(last, picture);
				ASSERT_TRUE(bench.shows(picture))
					<< flips << " " << rotate << " " << i;
				ASSERT_LT(bench.chip().last_drive()->rows, 40);
			}
			EXPECT_THAT(bench.chip().take_remarks(), IsEmpty());
		}
	}
}

TEST(ssd1603, waits_the_computed_time_and_a_margin_without_busy)
{
	sign bench("model: dec128064a, bus: {dc: 24, reset: 25}");

	bench.refresh(bench.blank(), -20);
	EXPECT_GT(bench.wire.waited, 300ms + 23482ms * 11 / 10);
	EXPECT_LT(bench.wire.waited, 36s);
}

TEST(ssd1603, keeps_the_voltage_on_for_the_datasheets_1_8_s_without_busy)
{
	for (const char *name : { "dec128064a", "g1206zdtrnfg" }) {
		sign bench(fmt::format("model: {}, bus: {{dc: 24, reset: 25}}", name));
		const milliseconds before_the_pass = 300ms + 50ms;

		bench.refresh(bench.blank(), 25);
		EXPECT_GT(bench.wire.waited, before_the_pass + 1800ms) << name;
	}
}

TEST(ssd1603, resets_before_every_refresh_on_request)
{
	for (const bool always : { false, true }) {
		sign bench(
			fmt::format("model: dec128064a, waveform: {{always_reset: {}}}", always));

		for (int i = 0; i < 3; i++) {
			const frame picture = noise_like(bench.blank(), bench.random);

			bench.refresh(picture);
			EXPECT_TRUE(bench.shows(picture));
		}
		EXPECT_EQ(bench.wire.resets, always ? 3 : 0);
	}
}

TEST(ssd1603, takes_another_gap_and_margin)
{
	sign bench(
		"model: dec128064a, bus: {dc: 24}, waveform: {drive_gap: 20ms, time_margin: 100}");
	const u8 gap[] = { 0xaa, 0x0d };

	bench.refresh(bench.blank());
	EXPECT_TRUE(bench.wire.carried(gap));
	EXPECT_GT(bench.wire.waited, 300ms + 2 * 1314ms);
	EXPECT_THAT(bench.chip().take_remarks(), IsEmpty());
}

TEST(ssd1603, gives_up_on_a_stuck_busy_line_and_powers_down)
{
	for (const auto &[stuck, level] : { std::pair{ busy_wait::outcome::stuck_busy, "high" },
					    { busy_wait::outcome::never_busy, "low" } }) {
		sign bench;

		bench.wire.stuck = stuck;
		EXPECT_THAT([&] { bench.refresh(bench.blank()); },
			    testing::ThrowsMessage<error>(
				    HasSubstr(std::string("BUSY stayed ") + level)));
		EXPECT_LT(bench.wire.waited, 5s);
		EXPECT_EQ(bench.wire.resets, 1);
		EXPECT_FALSE(bench.chip().high_voltage());
	}
}

TEST(ssd1603, recovers_from_a_failure_at_any_operation)
{
	for (const char *wiring : { "reset: 25, busy: 23", "reset: 25", "busy: 23", "mode: 0" }) {
		sign bench(fmt::format("model: dec128064a, bus: {{dc: 24, {}}}", wiring));

		bench.driver->recover(false);
		bench.refresh(bench.blank(), 21, true);

		const int operations = bench.wire.operations;
		for (int at = 0; at < 2 * operations; at++) {
			const frame picture = noise_like(bench.blank(), bench.random);
			const bool lasting = at >= operations;

			bench.wire = { .fail_at = at % operations,
				       .fail_count = lasting ? 1000 : 1 };
			EXPECT_THROW(
				(bench.driver->recover(false), bench.refresh(picture, 21, true)),
				error);
			ASSERT_TRUE(lasting || !bench.chip().high_voltage()) << wiring << " " << at;

			bench.reset_counts();
			bench.driver->recover(true);
			ASSERT_FALSE(bench.chip().high_voltage()) << wiring << " " << at;
			bench.refresh(picture, 21, true);
			ASSERT_TRUE(bench.shows(picture)) << wiring << " " << at;
			ASSERT_FALSE(bench.chip().high_voltage()) << wiring << " " << at;
		}
	}
}

TEST(ssd1603, sleeps_at_start_without_touching_the_glass)
{
	sign bench;
	const frame picture = noise_like(bench.blank(), bench.random);

	bench.refresh(picture);
	const u64 drives = bench.chip().drives();
	bench.chip().power_cycle();
	bench.driver->recover(true);
	EXPECT_EQ(bench.chip().drives(), drives);
	EXPECT_TRUE(bench.shows(picture));
}

} // namespace glassd::test
