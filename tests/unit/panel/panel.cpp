// SPDX-License-Identifier: MIT
#include "stage.h"
#include "support/scratch.h"

namespace glassd::test {

TEST(panel, hands_its_cover_to_its_successor)
{
	stage bench("model: ssd1306-128x64, source: {size: 256x128}");
	const auto first = make_panel(bench.host, bench.settings, bench.supply);
	const auto second = make_panel(bench.host, bench.settings, bench.supply);

	first->draw({ image(128, 64, 255) }, false, [](const answer &) {});
	bench.sync(*first);
	second->take_over(first->legacy());
	bench.sync(*second);
	EXPECT_EQ(second->snapshot().dots, image(128, 64, 255));
}

TEST(panel, hands_on_no_cover_if_a_client_has_drawn_since_it_stopped)
{
	stage bench("model: ssd1306-128x64, source: {size: 256x128}");
	auto shown = make_panel(bench.host, bench.settings, bench.supply);

	shown->draw({ image(128, 64, 255) }, false, [](const answer &) {});
	bench.sync(*shown);

	const panel_legacy left = shown->legacy();

	shown.reset();
	bench.screen->paint({}, white);
	bench.await([&] { return bench.supply->state().drawings > 0; });
	shown = make_panel(bench.host, bench.settings, bench.supply);
	shown->take_over(left);
	bench.sync(*shown);
	EXPECT_EQ(shown->snapshot().dots, image(128, 64));
}

TEST(panel, shows_drawings_that_never_stop_overlapping)
{
	stage bench("model: ssd1306-128x64");
	const auto shown = make_panel(bench.host, bench.settings, bench.supply);
	outcome draw_again;

	draw_again = [&](const answer &) {
		shown->draw({ image(128, 64, 255) }, false, draw_again);
	};
	draw_again({});
	draw_again({});
	bench.sync(*shown);
	EXPECT_EQ(shown->snapshot().dots, image(128, 64, 255));
}

TEST(panel, is_switched_on_with_the_newest_picture)
{
	stage bench("model: ssd1306-128x64");
	const auto shown = make_panel(bench.host, bench.settings, bench.supply);

	bench.screen->paint({ 0, 0, 8, 8 }, white);
	shown->adjust({ .power = false });
	bench.sync(*shown);
	bench.screen->paint({ 8, 8, 8, 8 }, white);
	bench.await([&] { return bench.supply->state().drawings == 2; });

	const u64 before = shown->status().refreshes;

	shown->adjust({ .power = true });
	bench.await([&] { return shown->status().state == "idle"; });
	EXPECT_EQ(shown->snapshot().dots.at(8, 8), 255);
	EXPECT_EQ(shown->status().refreshes, before + 1);
}

TEST(panel, answers_those_who_wait_before_it_has_stopped)
{
	stage bench("model: ssd1306-128x64");
	const auto shown = make_panel(bench.host, bench.settings, bench.supply);
	bool answered = false;
	bool stopped = false;

	bench.sync(*shown);
	shown->sync(false, [&](const answer &) { answered = true; });
	shown->stop(parting::for_good, [&] { stopped = true; });
	bench.await([&] { return stopped; });
	EXPECT_TRUE(answered);
}

TEST(panel, of_bistable_glass_keeps_to_max_fps_unless_someone_waits)
{
	const scratch folder;
	stage bench("model: dec128064a, temperature: {fixed: 21}, max_fps: 0.001, "
		    "refresh: {min_interval: 0, settle: 0}");
	const panel_host host{ bench.events, { folder.path("state"), folder.path("") }, 1e6, [] {
			      } };
	const auto shown = make_panel(host, bench.settings, bench.supply);

	bench.screen->paint({ 0, 0, 8, 8 }, white);
	bench.await([&] { return shown->status().refreshes == 1; });
	bench.screen->paint({ 8, 8, 8, 8 }, white);
	bench.await([&] { return shown->status().reason == "waiting for max_fps"; });
	EXPECT_EQ(shown->snapshot().dots.at(8, 8), 0);
	bench.sync(*shown);
	EXPECT_EQ(shown->snapshot().dots.at(8, 8), 255);
}

} // namespace glassd::test
