// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include <cstdlib>
#include <random>
#include <set>

#include "image/canvas.h"
#include "schedule/lcd_schedule.h"

namespace glassd::test {

static constexpr time_point boot{ 1000h };

/* A panel that was drawn on an hour after it started. */
struct saved_panel {
	explicit saved_panel(const saver_settings &saver, glass_kind glass = glass_kind::oled)
		: facts{ .glass = glass }, plan(module, { saver }, boot)
	{
		module.family.edit<lcd_settings>().contrast.min = 20;
		plan.observe(wanted, boot + 1h);
	}

	lcd_schedule::look at(time_point time)
	{
		plan.observe(wanted, time);
		plan.start(time);
		return plan.sent();
	}

	std::optional<time_point> wake(time_point time) const
	{
		return plan.wake(false, true, time);
	}

	chip facts;
	model module{ .controller = &facts };
	lcd_schedule plan;
	lcd_schedule::wishes wanted{ .controls = { .contrast = 220 }, .serial = 1 };
};

TEST(screen_saver, by_default_does_nothing_and_sets_no_timer)
{
	saved_panel panel({});
	const lcd_schedule::look seen = panel.at(boot + 24h * 3650);

	EXPECT_TRUE(seen.powered);
	EXPECT_FALSE(seen.dimmed);
	EXPECT_EQ(seen.shift, point{});
	EXPECT_FALSE(panel.wake(boot + 24h * 3650));
}

TEST(screen_saver, dims_and_then_switches_off_counting_from_the_last_change)
{
	saved_panel panel({ .dim_after = 5min, .off_after = 1h });

	EXPECT_EQ(panel.wake(boot + 1h), boot + 1h + 5min);
	EXPECT_FALSE(panel.at(boot + 1h + 5min - 1ns).dimmed);
	EXPECT_TRUE(panel.at(boot + 1h + 5min).dimmed);
	EXPECT_EQ(panel.wake(boot + 1h + 5min), boot + 2h);
	EXPECT_TRUE(panel.at(boot + 2h - 1ns).powered);
	EXPECT_FALSE(panel.at(boot + 2h).powered);
}

TEST(screen_saver, sets_no_timer_without_power)
{
	saved_panel panel({ .dim_after = 5min, .off_after = 1h, .shift = 2 });

	EXPECT_FALSE(panel.wake(boot + 2h));
	panel.wanted.controls.power = false;
	EXPECT_FALSE(panel.at(boot + 1h).powered);
	EXPECT_FALSE(panel.wake(boot + 1h));
}

TEST(screen_saver, lets_no_blanked_chip_sleep_for_long_whatever_is_drawn)
{
	saved_panel panel({});

	panel.wanted.blanked = true;
	panel.at(boot + 2h);
	panel.wanted.serial++;
	EXPECT_TRUE(panel.at(boot + 2h + 1s).powered);
	EXPECT_EQ(panel.wake(boot + 2h + 1s), boot + 2h + 2s);
	EXPECT_FALSE(panel.at(boot + 2h + 2s).powered);
}

TEST(screen_saver, visits_every_place_a_dot_at_a_time_although_the_picture_changes)
{
	for (int most = 1; most <= 4; most++) {
		saved_panel panel({ .shift = most });
		time_point time = boot + 24h * 3650;
		std::set<std::pair<int, int>> places;
		point last = panel.at(time - 1ns).shift;

		for (int step = 0; step < 100; step++, time += 5min) {
			panel.wanted.serial++;

			const point next = panel.at(time).shift;

			ASSERT_EQ(panel.wake(time), time + 5min);
			ASSERT_EQ(std::abs(next.x - last.x) + std::abs(next.y - last.y), 1);
			places.emplace(next.x, next.y);
			last = next;
		}
		EXPECT_EQ(std::ssize(places), (most + 1) * (most + 1));
		EXPECT_EQ(*places.begin(), std::pair(0, 0));
		EXPECT_EQ(*places.rbegin(), std::pair(most, most));
	}
}

/* Its contrast and its backlight, at a brightness and, if `dimmed`, at a tenth of that. */
static std::pair<int, bool> lowered(glass_kind glass, std::optional<int> brightness, bool dimmed)
{
	saved_panel panel({ .dim_after = 5min, .dim_to = 10 }, glass);

	panel.wanted.brightness = brightness;
	panel.at(boot + 1h);

	const lcd_schedule::look seen = panel.at(boot + (dimmed ? 2h : 1h));

	return { seen.contrast, seen.backlight };
}

TEST(screen_saver, lowers_an_oled_s_contrast_within_the_model_s_range)
{
	EXPECT_EQ(lowered(glass_kind::oled, {}, false).first, 220);
	EXPECT_EQ(lowered(glass_kind::oled, 50, false).first, 120);
	EXPECT_EQ(lowered(glass_kind::oled, {}, true).first, 40);
	EXPECT_EQ(lowered(glass_kind::oled, 50, true).first, 30);
	EXPECT_EQ(lowered(glass_kind::oled, -5, false).first, 20);
	EXPECT_EQ(lowered(glass_kind::oled, 400, false).first, 220);
}

TEST(screen_saver, switches_an_lcd_s_backlight_and_leaves_its_voltage_alone)
{
	EXPECT_EQ(lowered(glass_kind::lcd, {}, false), std::pair(220, true));
	EXPECT_EQ(lowered(glass_kind::lcd, 1, false), std::pair(220, true));
	EXPECT_EQ(lowered(glass_kind::lcd, 0, false), std::pair(220, false));
	EXPECT_EQ(lowered(glass_kind::lcd, 100, true), std::pair(220, false));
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
