// SPDX-License-Identifier: MIT
#include "schedule/screen_saver.h"

#include <gmock/gmock.h>

#include <cstdlib>
#include <random>
#include <set>

namespace glassd::test {

static constexpr time_point boot{ 1000h };
static constexpr panel_activity drawn_an_hour_in{ .started = boot, .changed = boot + 1h };

TEST(screen_saver, by_default_does_nothing_and_sets_no_timer)
{
	const saver_verdict verdict = judge_activity({}, drawn_an_hour_in, boot + 24h * 3650);

	EXPECT_TRUE(verdict.powered);
	EXPECT_FALSE(verdict.dimmed);
	EXPECT_EQ(verdict.shift, point{});
	EXPECT_FALSE(verdict.until);
}

TEST(screen_saver, dims_and_then_switches_off_counting_from_the_last_change)
{
	const auto after = [](nanoseconds time) {
		return judge_activity({ .dim_after = 5min, .off_after = 1h }, drawn_an_hour_in,
				      boot + 1h + time);
	};

	EXPECT_FALSE(after(5min - 1ns).dimmed);
	EXPECT_EQ(after(0s).until, boot + 1h + 5min);
	EXPECT_TRUE(after(5min).dimmed);
	EXPECT_EQ(after(5min).until, boot + 2h);
	EXPECT_TRUE(after(1h - 1ns).powered);
	EXPECT_FALSE(after(1h).powered);
}

TEST(screen_saver, sets_no_timer_without_power)
{
	const saver_settings all{ .dim_after = 5min, .off_after = 1h, .shift = 2 };
	panel_activity switched_off = drawn_an_hour_in;

	switched_off.power = false;
	EXPECT_FALSE(judge_activity(all, switched_off, boot + 1h).powered);
	EXPECT_FALSE(judge_activity(all, switched_off, boot + 1h).until);
	EXPECT_FALSE(judge_activity(all, drawn_an_hour_in, boot + 2h).until);
}

TEST(screen_saver, lets_no_blanked_chip_sleep_for_long_whatever_is_drawn)
{
	panel_activity activity = drawn_an_hour_in;

	activity.blanked = boot + 1h - 1s;
	EXPECT_TRUE(judge_activity({}, activity, boot + 1h).powered);
	EXPECT_EQ(judge_activity({}, activity, boot + 1h).until, *activity.blanked + longest_sleep);
	EXPECT_FALSE(judge_activity({}, activity, *activity.blanked + longest_sleep).powered);
}

TEST(screen_saver, visits_every_place_a_dot_at_a_time_although_the_picture_changes)
{
	for (int most = 1; most <= 4; most++) {
		const saver_settings settings{ .shift = most };
		time_point time = boot + 24h * 3650;
		std::set<std::pair<int, int>> places;
		point last = judge_activity(settings, { boot, time }, time - 1ns).shift;

		for (int step = 0; step < 100; step++, time += 5min) {
			const saver_verdict verdict =
				judge_activity(settings, { boot, time }, time);
			const point next = verdict.shift;

			ASSERT_EQ(verdict.until, time + 5min);
			ASSERT_EQ(std::abs(next.x - last.x) + std::abs(next.y - last.y), 1);
			places.emplace(next.x, next.y);
			last = next;
		}
		EXPECT_EQ(std::ssize(places), (most + 1) * (most + 1));
		EXPECT_EQ(*places.begin(), std::pair(0, 0));
		EXPECT_EQ(*places.rbegin(), std::pair(most, most));
	}
}

static lighting lowered(glass_kind glass, std::optional<int> brightness, std::optional<int> dim_to)
{
	const chip facts{ .glass = glass };
	model module{ .controller = &facts };

	module.family.edit<lcd_settings>().contrast.min = 20;
	return lower_lighting(module, { 220, true }, brightness, dim_to);
}

TEST(screen_saver, lowers_an_oled_s_contrast_within_the_model_s_range)
{
	EXPECT_EQ(lowered(glass_kind::oled, {}, {}).contrast, 220);
	EXPECT_EQ(lowered(glass_kind::oled, 50, {}).contrast, 120);
	EXPECT_EQ(lowered(glass_kind::oled, {}, 10).contrast, 40);
	EXPECT_EQ(lowered(glass_kind::oled, 50, 10).contrast, 30);
	EXPECT_EQ(lowered(glass_kind::oled, -5, {}).contrast, 20);
	EXPECT_EQ(lowered(glass_kind::oled, 400, {}).contrast, 220);
}

TEST(screen_saver, switches_an_lcd_s_backlight_and_leaves_its_voltage_alone)
{
	EXPECT_EQ(lowered(glass_kind::lcd, {}, {}), lighting({ 220, true }));
	EXPECT_EQ(lowered(glass_kind::lcd, 1, {}), lighting({ 220, true }));
	EXPECT_EQ(lowered(glass_kind::lcd, 0, {}), lighting({ 220, false }));
	EXPECT_EQ(lowered(glass_kind::lcd, 100, 10), lighting({ 220, false }));
}

TEST(screen_saver, moves_each_dot_and_wraps_none_round)
{
	std::mt19937 random(15);

	for (int round = 0; round < 2 * 2 * 81; round++) {
		const point shift{ round % 9 - 4, round / 9 % 9 - 4 };
		const bool fill = round / 81 % 2;
		frame picture({ 12, 24 }, round < 2 * 81 ? pages_1bit : pages_4bit);
		frame moved = picture;

		for (u8 &byte : picture.bytes)
			byte = random();
		shift_frame(picture, shift, true, fill ? 255 : 0, moved);

		const image before = unpack(picture, true);
		image expected(12, 24, fill ? 255 : 0);
		for (int y = std::max(0, shift.y); y < 24 + std::min(0, shift.y); y++)
			for (int x = std::max(0, shift.x); x < 12 + std::min(0, shift.x); x++)
				expected.row(y)[x] = before.at(x - shift.x, y - shift.y);
		ASSERT_EQ(unpack(moved, true), expected) << round;
	}
}

} // namespace glassd::test
