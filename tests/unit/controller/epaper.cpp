// SPDX-License-Identifier: MIT
/* The e-paper drivers against the strict simulators, when nothing goes wrong. */
#include "paper_desk.h"
#include "unit/sim/epaper_modules.h"

namespace glassd::test {

using plane_habit = sim::epaper_quirks::planes;

static constexpr plane_habit every_habit[] = { plane_habit::usual, plane_habit::swap,
					       plane_habit::copy, plane_habit::keep,
					       plane_habit::lose };

static std::string with_hyphens(std::string name)
{
	std::ranges::replace(name, '_', '-');
	return name;
}

/* The simulator is given the documents' glass here, and not the module's. */
TEST(epaper, each_module_is_its_documented_glass_and_draws_on_it)
{
	for (const auto &[name, glass] : waveshare_glass) {
		SCOPED_TRACE(name);
		paper_desk bench(with_hyphens(name), "");
		model documented = glass.module();

		documented.family.edit<bistable_settings>().drive.bands[0].time =
			bench.panel.module.bistable().drive.bands[0].time;
		bench.hardware.chip = make_simulator(documented);
		EXPECT_EQ(bench.panel.module.facts().name, glass.controller.name);
		EXPECT_EQ(bench.has_partial(), glass.partial);
		EXPECT_LE(bench.panel.module.max_clock.count,
			  glass.controller.name == "uc8179" ? 10'000'000 : 20'000'000);

		/* Only newer batches of the 7.5 inch have the waveform. */
		EXPECT_EQ(bench.panel.refresh.mode == refresh_mode::partial,
			  glass.partial && name != "7in5_v2");

		for (const bool partial : { false, glass.partial }) {
			bench.refresh(bench.another(true), partial);
			EXPECT_TRUE(bench.is_sound());
		}
		EXPECT_EQ(bench.chip().drives(), 2);
		EXPECT_EQ(bench.chip().partial_drives(), glass.partial);
	}
}

TEST(epaper, shows_the_last_of_any_frames_whatever_becomes_of_the_planes)
{
	for (const auto &[name, glass] : waveshare_glass) {
		for (const plane_habit habit : every_habit) {
			paper_desk bench(with_hyphens(name), offcut,
					 habit == plane_habit::lose ? hat_with_power : "");
			u64 partials = 0;

			bench.quirks().ram = habit;
			for (int i = 0, in_a_row = 5; i < 40; i++) {
				const bool partial =
					glass.partial && in_a_row < 5 && bench.random() % 4 != 0;

				if (bench.random() % 8 == 0)
					bench.chip().upset(i);
				in_a_row = partial ? in_a_row + 1 : 0;
				partials += partial;
				bench.refresh(bench.another(), partial);
				ASSERT_TRUE(bench.is_sound())
					<< name << ", habit " << static_cast<int>(habit) << ": "
					<< i;
			}
			EXPECT_EQ(bench.chip().drives(), 40);
			EXPECT_EQ(bench.chip().partial_drives(), partials);
		}
	}
}

TEST(epaper, draws_on_glass_of_any_width_offset_and_bonding_that_a_user_describes)
{
	for (const std::string &name : both_families) {
		for (int i = 0; i < 32; i++) {
			const std::string changes = fmt::format(
				"width: {}, height: {}, column_offset: {}, flip_rows: {}, "
				"flip_columns: {}, set_is_light: {}",
				17 + i, 8 + i % 11, i * 5 % 19, i % 2 == 1, i % 4 >= 2, i % 8 >= 4);
			paper_desk bench(name, changes);

			for (const bool partial : { false, bench.has_partial() }) {
				bench.refresh(bench.another(true), partial);
				ASSERT_TRUE(bench.is_sound()) << name << ", " << changes;
			}
		}
	}
}

TEST(epaper, an_earlier_picture_does_not_show_through_a_partial_refresh)
{
	for (const char *name : { "2in13-v4", "7in5-v2" }) {
		for (const plane_habit habit : every_habit) {
			paper_desk bench(name);
			const frame first = bench.another(true);

			bench.quirks().ram = habit;
			bench.refresh(first);
			bench.refresh(bench.another(true), true);
			bench.refresh(first, true);
			EXPECT_TRUE(bench.is_sound()) << name << static_cast<int>(habit);
		}
	}
}

TEST(epaper, a_hundred_wakes_are_exact_though_the_supply_went_in_each_sleep)
{
	for (const char *name : { "1in54-v2", "7in5-v2" }) {
		paper_desk bench(name, offcut, hat_with_power);

		for (int i = 0; i < 100; i++) {
			bench.refresh(bench.another(), i % 6 != 0);
			ASSERT_TRUE(bench.is_sound()) << name << " " << i;
			if (i % 2)
				bench.wires.set_power(false);
			else
				bench.chip().power_cycle();
		}
	}
}

TEST(epaper, starts_without_touching_the_glass)
{
	for (const std::string &name : all_families()) {
		paper_desk bench(name);

		bench.refresh(bench.another(true));
		for (const bool rebooted : { false, true }) {
			if (rebooted)
				bench.chip().power_cycle();
			bench.reset_counts();
			bench.start(false);
			EXPECT_TRUE(bench.is_sound()) << name;
			EXPECT_LT(bench.wire.waited, 1s);
		}
		EXPECT_EQ(bench.chip().drives(), 1);
	}
}

TEST(epaper, waits_out_the_slowest_refresh_of_the_rated_range)
{
	for (const auto &[name, glass] : waveshare_glass) {
		paper_desk bench(with_hyphens(name));

		bench.quirks().ambient = bench.panel.module.bistable().drive.coldest();
		bench.refresh(bench.another(true));
		EXPECT_TRUE(bench.is_sound()) << name;
	}
}

} // namespace glassd::test
