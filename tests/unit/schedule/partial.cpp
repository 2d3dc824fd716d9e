// SPDX-License-Identifier: MIT
/* The schedule's rules for e-paper, with a module's own defaults. */
#include <gmock/gmock.h>

#include "sign.h"

namespace glassd::test {

class partial_rules : public testing::Test, public sign {
protected:
	partial_rules()
	{
		module = find_model("waveshare-2in13-v4");
		settings = module.bistable().refresh;
		restart();
	}

	/* So many new pictures, this far apart. */
	void tick(int count, milliseconds apart = 1min)
	{
		for (int i = 0; i < count; i++, pass(apart))
			draw(picture(++number_));
	}

private:
	int number_ = 0;
};

TEST_F(partial_rules, a_clock_of_minutes_is_never_late)
{
	const time_point start = now;

	tick(13);
	ASSERT_EQ(kinds(), "FpppppFpppppF");
	for (int i = 0; i < 13; i++)
		EXPECT_LT(drives[i].at - start - i * 1min, 1s);
	EXPECT_EQ(drives[1].job.shown, drives[0].job.record.picture);
}

TEST_F(partial_rules, the_first_refresh_after_a_start_is_full)
{
	tick(2);
	restart();
	pass(1h);
	tick(2);
	EXPECT_EQ(kinds(), "FpFp");
}

TEST_F(partial_rules, a_large_change_is_full_and_waits_its_turn)
{
	frame black = picture(0);

	std::ranges::fill(black.bytes, 0xff);
	tick(1);
	draw(black);
	pass(1min);
	EXPECT_EQ(last_step, step::rest_full);
	pass(5min);
	ASSERT_EQ(kinds(), "FF");
	EXPECT_EQ(drives[1].at - drives[0].at - drives[0].job.time, 180s);
}

TEST_F(partial_rules, cold_glass_is_refreshed_in_full_and_frozen_glass_is_held)
{
	for (const double degrees : { 10.0, 9.9, -0.1, 40.1 }) {
		weather = [degrees] { return degrees; };
		tick(2, 5min);
	}
	EXPECT_EQ(kinds(), "FpFF");
	EXPECT_EQ(last_step, step::hold);
}

TEST_F(partial_rules, a_still_picture_is_refreshed_daily)
{
	tick(2);
	pass(49h);
	EXPECT_EQ(kinds(), "FpFF");
}

} // namespace glassd::test
