// SPDX-License-Identifier: MIT
/* The e-paper drivers on wires that break, boards that hang, and a host that is killed. */
#include "paper_desk.h"

namespace glassd::test {

using testing::AllOf;
using testing::Each;
using testing::HasSubstr;
using testing::Not;

/* What harms the glass or the chip. A command that is cut off half way does not. */
static auto is_harmless()
{
	return Each(Not(testing::ContainsRegex("voltage|during a refresh|programm|while BUSY")));
}

static int operations_of_a_refresh(paper_desk &bench, bool partial)
{
	bench.refresh(bench.another(true));
	bench.reset_counts();
	bench.refresh(bench.another(true), partial);
	return bench.wire.operations;
}

/* `mend` runs after a refresh that failed at each operation in turn, `count` times running. */
static void fail_everywhere(const std::string &keys, int count,
			    const std::function<void(paper_desk &)> &mend)
{
	for (const std::string &name : all_families()) {
		paper_desk bench(name, offcut, keys);

		for (int partial = 0; partial <= bench.has_partial(); partial++) {
			const int operations = operations_of_a_refresh(bench, partial);

			ASSERT_GT(operations, 20);
			for (int at = 0; at < operations; at++) {
				SCOPED_TRACE(
					fmt::format("{}, partial {}, at {}", name, partial, at));
				bench.wire = { .fail_at = at, .fail_count = count };
				EXPECT_THROW(bench.refresh(bench.another(true), partial), error);
				bench.reset_counts();
				mend(bench);
				ASSERT_TRUE(bench.at_rest());
				EXPECT_THAT(bench.chip().take_remarks(), is_harmless());

				bench.refresh(bench.another(true));
				ASSERT_TRUE(bench.is_sound());
			}
		}
	}
}

TEST(epaper, sleeps_with_the_voltage_off_after_a_failure_at_any_operation)
{
	for (const std::string &keys : { std::string(), hat_with_power })
		fail_everywhere(keys, 1, [](paper_desk &) {});
}

TEST(epaper, powers_down_in_order_when_a_lost_bus_returns)
{
	for (const std::string &keys : { std::string(), hat_with_power })
		fail_everywhere(keys, 1000, [](paper_desk &bench) {
			bench.attach();
			bench.driver->recover(true);
		});
}

TEST(epaper, powers_down_in_order_after_a_kill_at_any_operation)
{
	for (const std::string &keys : { std::string(), hat_with_power })
		fail_everywhere(keys, 1000, [](paper_desk &bench) {
			bench.attach();
			bench.start(true);
			EXPECT_LE(bench.wire.waited, bench.driver->recovery_bound());
		});
}

TEST(epaper, busy_that_sticks_or_never_comes_is_a_fault_within_the_bound)
{
	using enum busy_wait::outcome;

	for (const std::string &name : all_families()) {
		for (const auto &[stuck, words] :
		     { std::pair{ stuck_busy, "did not end" }, { never_busy, "never came" } }) {
			paper_desk bench(name);

			bench.wire.stuck = stuck;
			EXPECT_THAT(bench.fault(), AllOf(HasSubstr(words), HasSubstr("`busy`"),
							 HasSubstr(bench.panel.module.name)));
			EXPECT_LE(bench.wire.waited, bench.driver->refresh_bound({}));
			EXPECT_TRUE(bench.at_rest()) << name << " " << words;

			bench.reset_counts();
			bench.driver->recover(true);
			bench.chip().take_remarks();
			bench.refresh(bench.another(true));
			EXPECT_TRUE(bench.is_sound()) << name << " " << words;
		}
	}
}

TEST(epaper, a_chip_that_hangs_is_switched_off_and_the_step_is_named)
{
	const struct {
		const char *name;
		u8 opcode;
		const char *step;
		u64 drives;
	} hangs[] = { { "2in13-v4", 0x12, "software reset", 0 },
		      { "2in13-v4", 0x20, "command to refresh", 1 },
		      { "7in5-v2", 0x04, "power on (04), which starts the booster", 0 },
		      { "7in5-v2", 0x12, "command to refresh", 1 },
		      { "7in5-v2", 0x02, "power off", 1 } };

	for (const auto &[name, opcode, step, drives] : hangs) {
		paper_desk bench(name);

		bench.quirks().hangs_at = opcode;
		EXPECT_THAT(bench.fault(), AllOf(HasSubstr("did not end"), HasSubstr(step)));
		EXPECT_EQ(bench.chip().drives(), drives) << step;
		EXPECT_TRUE(bench.at_rest()) << step;
		EXPECT_LE(bench.wire.waited, bench.driver->refresh_bound({}));
	}
}

TEST(epaper, glass_of_the_other_family_is_a_fault_that_names_the_module_and_the_wiring)
{
	for (const auto &[configured, fitted] :
	     { std::pair{ "2in13b-v4", "7in5b-v2" }, { "7in5-v2", "2in13-v4" } }) {
		paper_desk bench(configured);

		bench.hardware.chip = make_simulator(paper_desk(fitted).panel.module);
		EXPECT_THAT(bench.fault(),
			    AllOf(HasSubstr("BUSY"), HasSubstr("wiring"),
				  HasSubstr(std::string(bench.panel.module.facts().name))));
		EXPECT_EQ(bench.chip().drives(), 0);
		EXPECT_FALSE(bench.chip().high_voltage());
	}
}

TEST(epaper, a_refresh_that_drove_nothing_is_a_fault)
{
	paper_desk bench("2in13-v4");

	bench.quirks().ambient = celsius::of(-10);
	EXPECT_THAT(bench.fault(), AllOf(HasSubstr("too soon"), HasSubstr("0 to 40")));
	EXPECT_TRUE(bench.at_rest());
}

TEST(epaper, the_picture_comes_out_on_a_hat_that_loses_power_in_a_long_reset)
{
	for (const char *name : { "2in13-v4", "7in5-v2" }) {
		paper_desk bench(name);

		bench.quirks().supply_fails_after = 3ms;
		bench.refresh(bench.another(true));
		bench.wire.reset_stretch = 50ms;
		bench.refresh(bench.another(true), true);
		EXPECT_THAT(bench.chip().take_remarks(),
			    testing::ElementsAre(HasSubstr("RST was low")));
		EXPECT_TRUE(bench.is_sound()) << name;
	}
}

TEST(epaper, the_reset_pulse_is_a_setting)
{
	paper_desk bench("2in13-v4", offcut, "waveform: {reset_pulse: 200us}");

	bench.refresh(bench.another(true));
	EXPECT_EQ(bench.wire.last_reset, 200us);
}

} // namespace glassd::test
