// SPDX-License-Identifier: MIT
/* Which frames of an animation the bistable schedule has rendered. */
#include <gtest/gtest.h>

#include "sign.h"

namespace glassd::test {

/* 25 frames a second for five minutes. Returns how many were rendered. */
static int animate(sign &shown)
{
	int rendered = 0;

	for (int number = 1; number <= 25 * 300; number++) {
		shown.plan->note_change(shown.now);
		shown.render = [&] {
			rendered++;
			shown.draw(sign::picture(number));
		};
		shown.pass(40ms);
	}
	return rendered;
}

TEST(rendering, is_asked_for_only_to_find_a_change_and_to_show_it)
{
	sign shown;
	const int rendered = animate(shown);

	EXPECT_GE(shown.drives.size(), 8);
	EXPECT_LE(rendered, 2 * shown.drives.size() + 1);
}

TEST(rendering, gives_a_refresh_the_newest_frame)
{
	sign shown;

	shown.plan->note_change(shown.now);
	shown.render = [&] { shown.draw(sign::picture(1)); };
	shown.pass(100ms);
	shown.plan->note_change(shown.now);
	shown.render = [&] { shown.draw(sign::picture(2)); };
	shown.pass(10s);
	ASSERT_EQ(shown.drives.size(), 1);
	EXPECT_EQ(shown.drives[0].job.record.picture, sign::picture(2));
}

TEST(rendering, tells_one_who_waits_that_held_glass_has_the_picture_already)
{
	sign shown;

	shown.draw(sign::picture(1));
	shown.pass(10min);
	shown.weather = [] { return -40; };
	shown.draw(sign::picture(2));
	shown.pass(10min);
	ASSERT_EQ(shown.last_step, sign::step::hold);

	shown.plan->note_change(shown.now);
	shown.render = [&] { shown.draw(sign::picture(1)); };
	shown.plan->hurry(false);
	shown.pass(1s);
	EXPECT_EQ(shown.last_step, sign::step::idle);
}

} // namespace glassd::test
