// SPDX-License-Identifier: MIT
/* What is peculiar to colour e-paper. The other files' tests run on it too. */
#include "paper_desk.h"

namespace glassd::test {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

static const std::string inky_boards[] = { "inky-impression-7in3", "inky-impression-7in3-acep",
					   "inky-impression-5in7", "inky-impression-4in0",
					   "inky-phat-bwry",	   "inky-what-bwry" };

static std::vector<std::string> colour_boards()
{
	std::vector<std::string> all(std::begin(inky_boards), std::end(inky_boards));

	all.insert(all.end(), std::begin(colour_families), std::end(colour_families));
	all.emplace_back("4in0e");
	return all;
}

TEST(colour_epaper, each_board_shows_every_ink_whatever_befell_the_chip_before)
{
	for (const std::string &name : colour_boards()) {
		paper_desk bench(name);

		for (int i = 0; i < 6; i++) {
			if (i == 2)
				bench.chip().upset(i);
			if (i == 4)
				bench.chip().power_cycle();
			bench.refresh(bench.another());
			ASSERT_TRUE(bench.is_sound()) << name << " " << i;
		}
		EXPECT_EQ(bench.chip().drives(), 6);
	}
}

TEST(colour_epaper, waits_out_a_refresh_of_all_but_a_second_of_its_timeout)
{
	for (const std::string &name : colour_boards()) {
		paper_desk bench(name);
		model slow = bench.panel.module;
		const seconds allowed = slow.facts().name == "ac073tc1" ? 90s : 60s;

		slow.family.edit<bistable_settings>().drive.bands[0].time = allowed - 1s;
		bench.hardware.chip = make_simulator(slow);
		bench.refresh(bench.another());
		EXPECT_TRUE(bench.is_sound()) << name;
		EXPECT_GT(bench.wire.waited, allowed - 1s);
		EXPECT_LE(bench.wire.waited, bench.driver->refresh_bound({}));
	}
}

TEST(colour_epaper, a_chip_that_stays_busy_is_reset_and_never_told_to_power_off)
{
	for (const std::string &name : colour_families) {
		for (const u8 opcode : { 0x04, 0x12 }) {
			paper_desk bench(name);

			bench.quirks().hangs_at = opcode;
			EXPECT_THAT(bench.fault(),
				    AllOf(HasSubstr("did not end"),
					  HasSubstr(opcode == 0x04 ? "power on" : "to refresh")));
			EXPECT_THAT(bench.wire.commands, Not(Contains(0x02))) << name;
			EXPECT_TRUE(bench.at_rest()) << name;
			EXPECT_LE(bench.wire.waited, bench.driver->refresh_bound({}));
		}
	}
}

/* Leaves the chip as a glassd does that is killed just after its command to refresh. */
static void kill_in_mid_refresh(paper_desk &bench)
{
	for (int at = 0; bench.chip().drives() == 0; at++) {
		bench.chip().power_cycle();
		bench.wire = { .fail_at = at, .fail_count = 1000 };
		bench.shown = bench.another();
		ASSERT_THROW(bench.refresh(bench.shown), error);
	}
	bench.chip().take_remarks();
	bench.reset_counts();
	ASSERT_GT(bench.chip().busy_for(), 10s);
}

TEST(colour_epaper, the_next_life_lets_a_refresh_end_before_it_powers_off)
{
	for (const std::string &name : colour_families) {
		paper_desk bench(name);

		ASSERT_NO_FATAL_FAILURE(kill_in_mid_refresh(bench));
		bench.start(true);
		EXPECT_THAT(bench.wire.commands, ElementsAre(0x02, 0x07)) << name;
		EXPECT_TRUE(bench.is_sound()) << name;
	}
}

TEST(colour_epaper, the_next_life_only_resets_a_refresh_that_never_ends)
{
	for (const std::string &name : colour_families) {
		paper_desk bench(name);

		bench.quirks().hangs_at = 0x12;
		ASSERT_NO_FATAL_FAILURE(kill_in_mid_refresh(bench));
		bench.start(true);
		EXPECT_THAT(bench.wire.commands, ElementsAre(0x07)) << name;
		EXPECT_TRUE(bench.at_rest()) << name;
		EXPECT_GE(bench.wire.waited, 60s);
		EXPECT_LE(bench.wire.waited, bench.driver->recovery_bound());
	}
}

TEST(colour_epaper, busy_that_rests_active_after_the_power_off_costs_a_second_and_is_no_fault)
{
	for (const std::string &name : colour_boards()) {
		paper_desk bench(name);
		const bool always = bench.panel.module.facts().name == "uc8159";

		bench.refresh(bench.another());

		const microseconds usual = bench.wire.waited;

		bench.reset_counts();
		bench.quirks().rests_busy = true;
		bench.refresh(bench.another());
		EXPECT_TRUE(bench.is_sound()) << name;
		EXPECT_LE(bench.wire.waited, usual + 1s) << name;
		EXPECT_EQ(bench.wire.waited == usual, always) << name;
	}
}

TEST(colour_epaper, the_border_is_white_unless_it_is_to_be_dark)
{
	for (const std::string &name : colour_boards()) {
		const auto argument = [&](const char *keys) {
			paper_desk bench(name, offcut, keys);

			bench.refresh(bench.another());
			EXPECT_TRUE(bench.is_sound()) << name;
			return bench.wire.arguments[0x50].back();
		};
		const u8 usual = argument("");

		EXPECT_EQ(usual >> 5, 1) << name;
		EXPECT_EQ(argument("border: light"), usual) << name;
		EXPECT_EQ(argument("border: dark"), usual & 0x1f) << name;
	}
}

} // namespace glassd::test
