// SPDX-License-Identifier: MIT
#include "schedule/lcd_schedule.h"

#include <gtest/gtest.h>

#include "config/config.h"

namespace glassd::test {

struct lcd_plan : testing::Test {
	lcd_plan()
	{
		plan.observe(wanted, start);
		plan.start(start);
		plan.finish();
	}

	std::optional<lcd_schedule::job> at(milliseconds time)
	{
		plan.observe(wanted, start + time);
		return plan.start(start + time);
	}

	static constexpr time_point start{ 1000h };
	const model module = find_model("ssd1306-128x64");
	lcd_schedule plan{ module, { { .off_after = 10min }, 100ms, 1min }, start };
	lcd_schedule::wishes wanted{ .controls = { .contrast = 100 } };
};

TEST_F(lcd_plan, has_a_job_for_a_change_and_none_without)
{
	EXPECT_FALSE(at(1s));
	wanted.serial++;
	EXPECT_TRUE(at(2s));
	wanted.controls.contrast = 7;
	EXPECT_EQ(at(3s)->wanted.contrast, 7);
	EXPECT_FALSE(at(4s));
}

TEST_F(lcd_plan, takes_frames_at_their_rate_unless_hurried_and_none_without_power)
{
	EXPECT_TRUE(plan.take_frame(false, start));
	EXPECT_FALSE(plan.take_frame(false, start + 99ms));
	EXPECT_EQ(plan.wake(true, false, start + 99ms), start + 100ms);
	EXPECT_EQ(plan.wake(false, false, start + 99ms), std::nullopt);
	EXPECT_TRUE(plan.take_frame(true, start + 99ms));
	wanted.controls.power = false;
	EXPECT_FALSE(at(1s)->wanted.powered);
	EXPECT_FALSE(plan.take_frame(true, start + 1s));
	EXPECT_EQ(plan.wake(true, true, start + 1s), std::nullopt);
}

TEST_F(lcd_plan, repairs_at_its_interval_and_when_asked_but_not_without_power)
{
	EXPECT_EQ(plan.wake(false, true, start), start + 1min);
	EXPECT_TRUE(at(1min)->repair);
	plan.ask_repair();
	EXPECT_TRUE(at(61s)->repair);
	EXPECT_FALSE(at(10min)->wanted.powered);
	plan.ask_repair();
	EXPECT_FALSE(at(11min));

	wanted.serial++;

	const lcd_schedule::job waking = at(12min).value();
	EXPECT_FALSE(waking.was_powered);
	EXPECT_FALSE(waking.repair);
}

TEST_F(lcd_plan, leaves_no_blanked_chip_asleep)
{
	wanted.blanked = true;
	EXPECT_FALSE(at(1s)->wanted.enabled);
	EXPECT_FALSE(plan.start_last(false, start + 1s).wanted.powered);
}

TEST(lcd_schedule, gives_each_job_one_step_of_a_repair_and_lets_frames_pass_between)
{
	const model module = find_model("st7789-240x240");
	const time_point start{ 1h };
	lcd_schedule schedule(module, { {}, 1ms, 60s, 3 }, start);
	const auto next = [&](seconds at, u64 serial) {
		schedule.observe({ .serial = serial }, start + at);

		const std::optional<lcd_schedule::job> job = schedule.start(start + at);

		schedule.finish();
		EXPECT_FALSE(job && job->repair);
		return !job ? "none"
			    : fmt::format("{} {}", job->wanted.serial,
					  job->repair_step.value_or(-1));
	};

	EXPECT_EQ(next(0s, 1), "1 -1");
	EXPECT_EQ(next(59s, 1), "none");
	EXPECT_EQ(next(60s, 1), "1 0");
	EXPECT_EQ(next(61s, 2), "2 1");
	EXPECT_EQ(next(62s, 2), "2 2");
	EXPECT_EQ(next(63s, 2), "none");
	EXPECT_EQ(schedule.wake(false, true, start + 63s), start + 122s);
}

TEST(lcd_schedule, dims_a_backlight_that_can_be_dimmed_and_switches_any_other_off)
{
	const model module = find_model("st7789-240x240");
	const time_point start{ 1h };
	lcd_schedule schedule(module, { { .dim_after = 10s, .dim_to = 20 }, 1ms }, start);

	schedule.observe({ .brightness = 50 }, start);
	EXPECT_EQ(schedule.start(start)->wanted.light, 5000);
	EXPECT_TRUE(schedule.sent().backlight);
	EXPECT_EQ(schedule.start(start + 10s)->wanted.light, 1000);
	EXPECT_FALSE(schedule.sent().backlight);
}

} // namespace glassd::test
