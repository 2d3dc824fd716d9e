// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include <cmath>
#include <numbers>
#include <random>

#include "sign.h"

namespace glassd::test {

/* A sign in a hard climate: -33 °C on winter nights, and 75 °C in the summer sun. */
class outdoor_year : public testing::TestWithParam<refresh_mode>, public sign {
protected:
	double degrees() const
	{
		const double turns = 2 * std::numbers::pi * in_seconds(now - start) / 86400;

		return 21 - 40 * std::cos(turns / 365) - 14 * std::cos(turns);
	}

	bool in_range() const { return degrees() > -19.5 && degrees() < 69.5; }
	bool chance(int one_in) { return random() % one_in == 0; }

	void check(const drive &made, const drive *before) const;

	const time_point start = now;
	time_point silent_until;
	std::mt19937 random{ 365 };
};

void outdoor_year::check(const drive &made, const drive *before) const
{
	const drive_range &table = module.bistable().drive;

	if (made.reading) {
		ASSERT_TRUE(table.band_of(*made.reading)) << made.reading->value();
		ASSERT_LE(made.job.band, *table.band_of(*made.reading));
		ASSERT_GE(table.end_of(made.job.band), *made.reading - settings.hysteresis);
	}
	if (!before || before->job.record.picture != made.job.record.picture)
		return;

	/* The same picture again needs a reason. */
	if (made.why == schedule::cause::too_fast)
		ASSERT_TRUE(before->job.record.guessed);
	else if (made.why == schedule::cause::aged)
		ASSERT_GE(made.job.record.full_at - before->job.record.full_at, 24h);
	else
		ASSERT_TRUE(made.why == schedule::cause::interrupted && made.at < before->at + 24h);
}

INSTANTIATE_TEST_SUITE_P(modes, outdoor_year,
			 testing::Values(refresh_mode::full, refresh_mode::bands));

TEST_P(outdoor_year, has_no_wrong_needless_or_missing_refresh)
{
	frame wanted = picture(0);
	int kills = 0;
	int holds = 0;

	settings.mode = GetParam();
	settings.max_age = 24h;
	wiring.fallback = celsius::of(5);
	weather = [this] { return now < silent_until ? std::nullopt : std::optional(degrees()); };
	restart();

	for (int tick = 0; tick < 365 * 24 * 6; tick++) {
		const bool weekend = tick / (24 * 6) % 7 >= 5;

		if (chance(300))
			silent_until = now + 1min * (random() % 600);
		if (!weekend && chance(3))
			wanted = picture(tick, tick % 8);
		draw(wanted);
		pass(500ms);
		if (chance(100)) {
			kills += plan->running().has_value();
			restart();
			draw(wanted);
		}

		const bool drivable = in_range();
		pass(10min - 500ms);
		holds += last_step == step::hold;
		if (drivable && in_range()) {
			ASSERT_EQ(record.value().picture, wanted) << "tick " << tick;
		}
	}

	std::map<schedule::cause, int> causes;
	std::set<int> bands;
	for (std::size_t i = 0; i < drives.size(); i++) {
		ASSERT_NO_FATAL_FAILURE(check(drives[i], i ? &drives[i - 1] : nullptr)) << i;
		causes[drives[i].why]++;
		bands.insert(drives[i].job.band);
	}
	EXPECT_EQ(causes[schedule::cause::interrupted], kills);

	/* Or else the year was too mild to prove anything. */
	EXPECT_EQ(bands.size(), module.bistable().drive.bands.size());
	EXPECT_GT(holds, 1000);
	EXPECT_GT(kills, 20);
	EXPECT_GT(causes[schedule::cause::too_fast], 5);
	EXPECT_GT(causes[schedule::cause::aged], 20);
}

} // namespace glassd::test
