// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include "sign.h"

namespace glassd::test {

using cause = schedule::cause;

class scheduling : public testing::Test, public sign {
protected:
	void set_weather(std::optional<double> degrees)
	{
		weather = [degrees] { return degrees; };
	}

	/* The cold edge of the waveform that a new picture gets. */
	double band_at(std::optional<double> degrees)
	{
		set_weather(degrees);
		draw(picture(++serial_));
		pass(1min);
		return module.bistable()
			.drive.bands[drives.at(drives.size() - 1).job.band]
			.from.value();
	}

private:
	int serial_ = 1000;
};

TEST_F(scheduling, gathers_areas_that_come_a_second_apart_in_one_refresh)
{
	for (int area = 1; area <= 4; area++) {
		draw(picture(area));
		plan->note_area(now);
		pass(1s);
	}
	EXPECT_TRUE(drives.empty());
	pass(1h);
	ASSERT_EQ(drives.size(), 1);
	EXPECT_EQ(drives[0].job.record.picture, picture(4));
}

TEST_F(scheduling, does_not_gather_areas_for_ever)
{
	const time_point first = now;

	for (int area = 1; area <= 20; area++) {
		draw(picture(area));
		plan->note_area(now);
		pass(1s);
	}
	ASSERT_EQ(drives.size(), 1);
	EXPECT_EQ(drives[0].at, first + 10s);
}

TEST_F(scheduling, does_nothing_until_a_client_draws)
{
	settings.max_age = 1h;
	restart();
	pass(48h);
	EXPECT_TRUE(drives.empty());
	EXPECT_EQ(readings, 0);
}

TEST_F(scheduling, waits_for_drawing_to_settle)
{
	const time_point start = now;

	draw(picture(1));
	pass(100ms);
	draw(picture(2));
	pass(1min);
	ASSERT_EQ(drives.size(), 1U);
	EXPECT_EQ(drives[0].at - start, 250ms);
	EXPECT_EQ(drives[0].job.record.picture, picture(2));
	EXPECT_EQ(readings, 1);
}

TEST_F(scheduling, shows_a_client_that_never_pauses)
{
	const time_point start = now;

	for (int i = 1; i < 60; i++, pass(50ms))
		draw(picture(i));
	ASSERT_EQ(drives.size(), 1U);
	EXPECT_EQ(drives[0].at - start, 2s);
}

TEST_F(scheduling, merges_the_frames_that_come_during_a_refresh)
{
	settings.min_interval = 0s;
	restart();
	for (int i = 1; i <= 6; i++, pass(250ms))
		draw(picture(i));
	pass(1min);
	ASSERT_EQ(drives.size(), 2U);
	EXPECT_EQ(drives[1].job.record.picture, picture(6));
}

TEST_F(scheduling, does_not_drive_what_the_glass_shows)
{
	draw(picture(1));
	pass(1min);
	draw(picture(2));
	pass(20ms);
	draw(picture(1));
	plan->hurry(false);
	pass(24h);
	EXPECT_EQ(drives.size(), 1U);
	EXPECT_EQ(readings, 1);
}

TEST_F(scheduling, keeps_a_blinking_cursor_from_flashing_the_glass)
{
	for (int i = 0; i < 3000; i++, pass(200ms))
		draw(picture(i % 2));
	EXPECT_LE(drives.size(), 20U);
	for (std::size_t i = 1; i < drives.size(); i++)
		EXPECT_GE(drives[i].at - drives[i - 1].at - drives[i - 1].job.time, 30s);
}

TEST_F(scheduling, keeps_up_with_a_clock_of_minutes_even_in_the_cold)
{
	set_weather(-20);
	for (int minute = 0; minute < 30; minute++) {
		const time_point tick = now;

		draw(picture(minute));
		pass(1min);
		ASSERT_EQ(drives.back().at - tick, 150ms);
	}
}

TEST_F(scheduling, lets_sync_and_refresh_skip_the_waits)
{
	draw(picture(1));
	pass(5s);
	draw(picture(2));
	plan->hurry(false);
	pass(5s);
	plan->hurry(true);
	pass(5s);
	ASSERT_EQ(drives.size(), 3U);
	EXPECT_EQ(drives[1].at, now - 10s);
	EXPECT_EQ(drives[2].at, now - 5s);
	EXPECT_EQ(drives[2].why, cause::asked);
}

TEST_F(scheduling, keeps_the_interval_across_restarts)
{
	for (int i = 1; i <= 30; i++) {
		restart();
		draw(picture(i));
		pass(5s);
		while (plan->running())
			pass(1s);
	}
	ASSERT_GE(drives.size(), 5U);
	for (std::size_t i = 1; i < drives.size(); i++)
		EXPECT_GE(drives[i].at, drives[i - 1].at + drives[i - 1].job.time + 30s);
}

TEST_F(scheduling, waits_one_interval_at_most_after_the_clock_went_back)
{
	draw(picture(1));
	pass(1min);
	record->ended_at += 24h * 365;
	restart();
	draw(picture(2));
	pass(31s);
	EXPECT_EQ(drives.size(), 2U);
}

TEST_F(scheduling, counts_the_refreshes_that_were_hurried_in_a_row)
{
	for (int i = 0; i < 4; i++) {
		restart();
		draw(picture(i));
		plan->hurry(false);
		pass(5s);
		EXPECT_EQ(record->hasty, i);
	}
	draw(picture(9));
	pass(1min);
	EXPECT_EQ(record->hasty, 0);
}

TEST_F(scheduling, drives_a_doubted_picture_once_a_client_draws_it)
{
	settings.mode = refresh_mode::bands;
	draw(picture(1));
	pass(1min);
	doubted = doubt::missed_refresh;
	restart();
	draw(picture(1));
	plan->hurry(false);
	pass(1h);
	EXPECT_EQ(drives.size(), 1U);

	for (int i = 0; i < 2; i++, pass(1h))
		plan->note_drawing(now);
	ASSERT_EQ(drives.size(), 2U);
	EXPECT_EQ(drives[1].why, cause::doubted);

	restart();
	draw(picture(2));
	pass(1h);
	EXPECT_FALSE(drives.at(2).job.shown) << "the other rows may be wrong too";
}

TEST_F(scheduling, drives_again_after_the_settings_changed)
{
	draw(picture(1));
	pass(1min);
	doubted = doubt::other_settings;
	restart();
	pass(1h);
	ASSERT_EQ(drives.size(), 2U);
	EXPECT_EQ(drives[1].why, cause::retuned);
}

TEST_F(scheduling, drives_away_the_ghosts_of_partial_refreshes_that_were_switched_off)
{
	settings.mode = refresh_mode::bands;
	restart();
	for (int i = 1; i <= 2; i++, pass(1min))
		draw(picture(i, 2));
	settings.mode = refresh_mode::full;
	for (int i = 0; i < 2; i++, pass(1h))
		restart();
	EXPECT_EQ(kinds(), "FpF");
}

TEST_F(scheduling, drives_in_full_on_request_while_there_may_be_ghosts)
{
	settings.mode = refresh_mode::bands;
	restart();
	for (const auto &[number, full] :
	     { std::pair(1, false), { 2, true }, { 2, true }, { 3, false }, { 3, true } }) {
		draw(picture(number));
		if (full)
			plan->want_full();
		pass(1min);
	}
	EXPECT_EQ(kinds(), "FFpF");
}

TEST_F(scheduling, drives_again_at_max_age_even_across_a_restart)
{
	settings.max_age = 24h;
	restart();
	draw(picture(1));
	pass(20h);
	restart();
	pass(3h + 59min);
	EXPECT_EQ(drives.size(), 1U);
	pass(2min);
	ASSERT_EQ(drives.size(), 2U);
	EXPECT_EQ(drives[1].why, cause::aged);
}

TEST_F(scheduling, follows_so_many_partial_refreshes_with_a_full_one)
{
	settings.mode = refresh_mode::bands;
	settings.full_after = 3;
	for (int i = 1; i <= 9; i++, pass(1min)) {
		restart();
		draw(picture(i, 2));
	}
	EXPECT_EQ(kinds(), "FpppFpppF");
	EXPECT_EQ(drives[1].job.time, drives[0].job.time - 62 * 18ms);

	plan->hurry(true);
	pass(1min);
	EXPECT_FALSE(drives.back().job.shown);
}

TEST_F(scheduling, holds_the_picture_out_of_range_whoever_asks)
{
	for (const double degrees : { -20.1, 70.1 }) {
		drives.clear();
		set_weather(degrees);
		draw(picture(static_cast<int>(degrees)));
		plan->hurry(true);
		pass(5h);
		EXPECT_EQ(last_step, step::hold);
		EXPECT_TRUE(drives.empty());

		set_weather(20);
		pass(35s);
		EXPECT_EQ(drives.size(), 1U);
	}
}

TEST_F(scheduling, has_hysteresis_only_towards_the_slower_waveform)
{
	EXPECT_EQ(band_at(10.2), 10);
	EXPECT_EQ(band_at(9.99), 0);
	EXPECT_EQ(band_at(10.9), 0);
	EXPECT_EQ(band_at(11), 10);
	EXPECT_EQ(band_at(10), 10);
	EXPECT_EQ(band_at(-19), -20);
	EXPECT_EQ(band_at(50.5), 10);
}

TEST_F(scheduling, goes_by_the_last_good_value_and_then_by_the_fallback)
{
	EXPECT_EQ(band_at(21), 10);
	EXPECT_EQ(band_at(std::nullopt), 10);
	pass(10min);
	EXPECT_EQ(band_at(std::nullopt), -20);
	EXPECT_EQ(band_at(21), 10);
}

TEST_F(scheduling, drives_a_guess_again_only_if_it_was_too_warm)
{
	wiring.fallback = celsius::of(5);
	for (const auto &[real, again] : { std::pair{ 0.0, 0U }, { 30.0, 0U }, { -0.1, 1U } }) {
		restart();
		EXPECT_EQ(band_at(std::nullopt), 0);
		drives.clear();
		restart();
		pass(1h);
		set_weather(real);
		pass(1h);
		EXPECT_EQ(drives.size(), again) << real;

		const int before = readings;
		pass(1h);
		EXPECT_EQ(readings, before);
	}
	EXPECT_EQ(drives.at(0).why, cause::too_fast);
}

TEST_F(scheduling, drives_an_interrupted_picture_in_full)
{
	settings.mode = refresh_mode::bands;
	restart();
	draw(picture(1));
	pass(1min);
	draw(picture(2));
	pass(200ms);
	restart();
	pass(1min);
	ASSERT_EQ(drives.size(), 3U);
	EXPECT_EQ(drives[2].why, cause::interrupted);
	EXPECT_FALSE(drives[2].job.shown);
	EXPECT_EQ(drives[2].job.record.picture, picture(2));
}

TEST_F(scheduling, lets_a_pushed_temperature_expire)
{
	wiring.type = sensor_type::pushed;
	restart();
	sensor->good(celsius::of(25), now);
	EXPECT_EQ(band_at(0), 10);
	pass(10min);
	EXPECT_EQ(band_at(0), -20);
	EXPECT_EQ(readings, 0);
}

} // namespace glassd::test
