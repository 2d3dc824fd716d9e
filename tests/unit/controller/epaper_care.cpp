// SPDX-License-Identifier: MIT
/* The makers' rules of care, kept by the modules' defaults: schedule, driver and simulator. */
#include <cmath>
#include <numbers>

#include "paper_desk.h"
#include "unit/schedule/sign.h"

namespace glassd::test {

namespace {

struct paper_sign : sign {
	explicit paper_sign(const std::string &name, const std::string &keys = {},
			    bool with_sensor = false)
		: bench(name, offcut, keys)
	{
		module = bench.panel.module;
		settings = bench.panel.refresh;
		has_sensor = with_sensor;
		carry_out = [this](const refresh_job &job) {
			bench.quirks().ambient = celsius::of(weather().value());
			bench.driver->refresh(job, false);
			bench.shown = job.record.picture;
			EXPECT_TRUE(bench.is_sound()) << "refresh " << drives.size();
		};
		restart();
	}

	/* A few dots differ from one number to the next. */
	frame numbered(int number) const
	{
		frame made = bench.blank();

		for (int i = 0; i < 4 && module.palette.empty(); i++)
			made.row(0)[i] = number >> 8 * i;
		/* All colour glass has four inks or more. */
		for (int i = 0; i < 8 && !module.palette.empty(); i++)
			made.row(0)[i] = number >> 2 * i & 3;
		return made;
	}

	milliseconds least_rest(bool between_full_ones) const
	{
		std::optional<time_point> ended;
		milliseconds least = milliseconds::max();

		for (const drive &made : drives) {
			if (between_full_ones && made.job.shown)
				continue;
			if (ended)
				least = std::min(least,
						 duration_cast<milliseconds>(made.at - *ended));
			ended = made.at + made.job.time;
		}
		return least;
	}

	void show_each_minute(int first, int count)
	{
		for (int minute = first; minute < first + count; minute++) {
			draw(numbered(minute));
			pass(5s);
			EXPECT_EQ(bench.shown, numbered(minute))
				<< "minute " << minute << " is late";
			pass(55s);
		}
	}

	paper_desk bench;
};

const std::string partial_mode = "refresh: {mode: partial}";

} // namespace

TEST(epaper_care, a_clock_of_minutes_is_never_late_and_flashes_one_time_in_six)
{
	for (const std::string name : { "2in13-v4", "1in54-v2", "2in7-v2", "4in2-v2", "7in5-v2" }) {
		paper_sign clock(name, name == "7in5-v2" ? partial_mode : "");

		clock.show_each_minute(0, 120);
		EXPECT_THAT(clock.kinds(), testing::MatchesRegex("(Fppppp){20}")) << name;
		EXPECT_EQ(clock.bench.chip().partial_drives(), 100);
		EXPECT_GE(clock.least_rest(true), 180s);
	}
}

TEST(epaper_care, a_frame_each_second_keeps_the_intervals_and_the_last_one_appears)
{
	for (const std::string &name : all_families()) {
		paper_sign calendar(name);

		for (int second = 0; second < 3600; second++) {
			calendar.draw(calendar.numbered(second));
			calendar.pass(1s);
		}
		calendar.pass(4min);
		EXPECT_EQ(calendar.bench.shown, calendar.numbered(3599)) << name;
		EXPECT_GE(calendar.least_rest(true), 180s) << name;
		EXPECT_GE(calendar.least_rest(false), 30s) << name;
		EXPECT_GE(calendar.drives.size(), 18) << name;
	}
}

TEST(epaper_care, a_still_picture_gets_a_full_refresh_each_day_and_no_other)
{
	for (const std::string &name : all_families()) {
		paper_sign label(name);

		label.draw(label.numbered(1));
		label.pass(24h * 7 + 1h);
		EXPECT_EQ(label.kinds(), "FFFFFFFF") << name;
		EXPECT_GE(label.least_rest(true), 24h) << name;
	}
}

TEST(epaper_care, ghosts_are_cleared_after_so_many_partials_a_large_change_and_in_the_cold)
{
	for (const char *name : { "2in13-v4", "7in5-v2" }) {
		paper_sign board(name, "refresh: {mode: partial, full_after: 3}", true);
		frame filled = board.numbered(0);
		int number = 0;
		const auto change = [&](int times) {
			for (; times > 0; times--) {
				board.draw(board.numbered(++number));
				board.pass(5min);
			}
		};

		change(6);
		std::fill_n(filled.row(0), filled.width, 0xff);
		board.draw(filled);
		board.pass(5min);
		change(2);
		board.weather = [] { return 5; };
		change(3);
		board.weather = [] { return 15; };
		change(1);
		EXPECT_EQ(board.kinds(), "FpppFpFFpFFFp") << name;
	}
}

/* A porch: -11 °C on winter nights, and 55 °C in the summer sun. */
class epaper_year : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(families, epaper_year, testing::ValuesIn(both_families));
INSTANTIATE_TEST_SUITE_P(colours, epaper_year, testing::Values("7in3e", "5in65f"));

TEST_P(epaper_year, has_no_wrong_needless_or_missing_refresh)
{
	paper_sign porch(GetParam(), GetParam() == "7in5-v2" ? partial_mode : "", true);
	const time_point start = porch.now;
	const auto degrees = [&] {
		const double turns = 2 * std::numbers::pi * in_seconds(porch.now - start) / 86400;

		return 22 - 23 * std::cos(turns / 365) - 10 * std::cos(turns);
	};
	const auto in_range = [&] {
		const drive_range &rated = porch.module.bistable().drive;

		return degrees() > rated.coldest().value() + 0.5 &&
		       degrees() < rated.hottest.value() - 0.5;
	};
	const auto chance = [&](int one_in) { return porch.bench.random() % one_in == 0; };
	frame wanted = porch.numbered(0);
	int kills = 0, holds = 0, overdue = 0;

	porch.weather = degrees;
	for (int hour = 0; hour < 365 * 24; hour++) {
		if (hour / 24 % 7 < 5 && chance(3))
			wanted = chance(10) ? porch.bench.another(true) : porch.numbered(hour);
		porch.draw(wanted);
		porch.pass(300ms);
		if (chance(40)) {
			/* The simulator then takes a partial refresh for the first since a start.
			 */
			image glass = porch.bench.chip().glass();

			if (porch.plan->running()) {
				kills++;
				std::ranges::reverse(glass.greys());
			}
			porch.bench.chip().set_glass(glass);
			porch.restart();
			porch.draw(wanted);
		}

		const bool drivable = in_range();
		porch.pass(1h - 300ms);
		holds += porch.last_step == sign::step::hold;
		if (drivable && in_range()) {
			ASSERT_TRUE(porch.bench.shows(wanted)) << "hour " << hour;
			overdue +=
				porch.now.time_since_epoch() - porch.record->full_at > 24h + 1min;
		}
		ASSERT_FALSE(HasFailure()) << "hour " << hour;
	}

	std::map<schedule::cause, int> causes;
	for (std::size_t i = 1; i < porch.drives.size(); i++) {
		const sign::drive &made = porch.drives[i], &before = porch.drives[i - 1];

		causes[made.why]++;
		ASSERT_TRUE(!made.job.shown || made.reading >= celsius::of(10)) << i;
		if (made.why == schedule::cause::aged) {
			ASSERT_GE(made.job.record.full_at - before.job.record.full_at, 24h) << i;
		} else if (made.why != schedule::cause::interrupted) {
			ASSERT_NE(made.job.record.picture, before.job.record.picture) << i;
		}
	}
	EXPECT_EQ(overdue, 0);
	EXPECT_EQ(causes[schedule::cause::interrupted], kills);

	/* Or else the year was too mild to prove anything. */
	EXPECT_GT(holds, 500);
	EXPECT_GT(kills, 10);
	EXPECT_GT(causes[schedule::cause::aged], 50);
	EXPECT_EQ(porch.bench.chip().partial_drives() > 300, porch.bench.has_partial());
}

} // namespace glassd::test
