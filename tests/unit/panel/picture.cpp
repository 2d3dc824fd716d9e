// SPDX-License-Identifier: MIT
#include <algorithm>

#include "stage.h"

namespace glassd::test {

namespace {

const std::string oled = "model: ssd1306-128x64";
const std::string scaled_oled = oled + ", source: {size: 256x128}";

} // namespace

TEST(picture, renders_nothing_until_it_is_asked_and_then_tells_where)
{
	viewed bench(oled);

	bench.rendered();
	bench.content.take_damage();
	bench.paint({ 10, 8, 4, 8 }, white);
	bench.paint({ 100, 48, 2, 8 }, white);
	EXPECT_TRUE(bench.content.stale());
	EXPECT_EQ(bench.content.serial(), 1);

	EXPECT_EQ(std::ranges::count(bench.rendered().bytes, 255), 6 * 8);
	EXPECT_EQ(bench.content.serial(), 2);

	const damage changed = bench.content.take_damage();
	EXPECT_THAT(std::vector(changed.begin(), changed.end()),
		    testing::UnorderedElementsAre(rect{ 10, 8, 4, 8 }, rect{ 100, 48, 2, 8 }));
}

TEST(picture, is_not_stale_for_a_change_outside_its_crop)
{
	viewed bench(oled + ", source: {size: 256x64}, crop: 128x64+128+0");

	bench.rendered();
	bench.paint({ 0, 0, 128, 64 }, white);
	EXPECT_FALSE(bench.content.stale());
}

TEST(picture, of_bistable_glass_is_nothing_until_a_client_draws)
{
	viewed bench("model: waveshare-2in13-v4");

	EXPECT_FALSE(bench.content.stale());
	bench.paint({}, white);
	EXPECT_TRUE(bench.content.stale());
}

TEST(picture, takes_an_inversion_that_comes_while_the_thread_renders)
{
	viewed bench(oled);

	bench.rendered();
	bench.paint({ 0, 0, 128, 32 }, white);
	bench.content.update();
	ASSERT_TRUE(bench.content.busy());
	bench.content.set_invert(true);
	bench.await([&] { return !bench.content.busy(); });

	const image dots = bench.rendered();
	EXPECT_EQ(dots.at(0, 0), 0);
	EXPECT_EQ(dots.at(0, 63), 255);
}

TEST(picture, is_covered_by_a_drawing_until_a_client_draws_be_it_the_same)
{
	viewed bench(scaled_oled);

	bench.draw({ image(128, 64, 255) });
	EXPECT_EQ(bench.rendered(), image(128, 64, 255));
	bench.paint({}, white);
	EXPECT_EQ(bench.rendered(), image(128, 64));
}

TEST(picture, takes_a_cover_that_comes_while_a_rendering_waits)
{
	viewed bench(scaled_oled);

	bench.content.draw({ image(128, 64, 255) }, [] {});
	bench.content.update();
	bench.await([&] { return !bench.content.waiting(); });
	EXPECT_EQ(bench.rendered(), image(128, 64, 255));
}

TEST(picture, stores_exact_greys_so_that_the_threshold_brings_them_back)
{
	viewed bench("model: cg160160d, greys: 16, threshold: 90");

	bench.draw({ 160, 160, 102 }, true);
	EXPECT_TRUE(bench.content.over().empty());
	EXPECT_EQ(bench.rendered(), image(160, 160, 102));
	bench.draw({ image(160, 160, 68) });
	EXPECT_EQ(bench.rendered(), image(160, 160, 102));
}

TEST(feed, gives_up_on_a_stuck_source_and_takes_it_up_again)
{
	viewed bench(oled, {}, 300ms);
	std::unique_lock stuck(bench.screen->gate);

	bench.draw({ image(128, 64, 255) });
	EXPECT_THAT(bench.supply->state().problem, testing::HasSubstr("has not answered in 0.3 s"));
	EXPECT_EQ(bench.rendered(), image(128, 64, 255));
	bench.draw({ image(128, 64, 0) });

	/* The first drawing may be stored now, which must not bring it back. */
	stuck.unlock();
	bench.await([&] { return bench.supply->state().problem.empty(); });
	EXPECT_EQ(bench.rendered(), image(128, 64, 0));
	bench.paint({ 0, 0, 128, 64 }, white);
	EXPECT_EQ(bench.rendered(), image(128, 64, 255));
}

TEST(feed, forgets_the_requests_of_a_viewer_that_leaves)
{
	viewed bench(oled);
	bool called = false;

	picture(bench.settings, bench.supply, [] {}).capture([&] { called = true; });
	bench.draw({ image(128, 64) });
	EXPECT_FALSE(called);
}

} // namespace glassd::test
