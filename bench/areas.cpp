// SPDX-License-Identifier: MIT
#include "areas.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <random>

#include "panel/picture.h"

namespace glassd {

/* From a request that has been parsed to a rendered frame, with glassd's own loop and feed. */
static void draw_area(benchmark::State &state, const config &all, const panel_settings &panel,
		      int divisor)
{
	const size whole = panel.window().extent();
	const size extent{ whole.width / divisor, whole.height / divisor };
	const point corner{ (whole.width - extent.width) / 3, (whole.height - extent.height) / 3 };
	loop events;
	const auto supply = std::make_shared<feed>(events, open_source(panel.source, all.fb_socket),
						   panel.source, [] {});
	picture content(panel, supply, [&] { events.stop(); });
	drawing drawn{ image(extent.width, extent.height), true, corner };

	std::ranges::generate(drawn.dots.bytes,
			      [dice = std::minstd_rand()]() mutable { return dice() % 2 * 255; });
	while (!supply->state().view.data)
		events.run();
	while (state.KeepRunning()) {
		const u64 before = content.serial();

		invert(drawn.dots);
		content.draw(drawn, [&] { events.stop(); });
		while (content.waiting())
			events.run();
		content.update();
		while (content.busy())
			events.run();
		if (content.serial() == before)
			fail("an area has not changed the picture");
	}
}

void register_areas(const std::string &folder)
{
	const config all = load_config(folder + "/config", bus_rule::optional);

	for (const panel_settings &panel : all.panels)
		for (const int divisor : { 1, 2, 4, 8 })
			if (panel.module.facts().bistable())
				benchmark::RegisterBenchmark(
					fmt::format("{} {}", panel.name, divisor).c_str(),
					draw_area, all, panel, divisor)
					->UseRealTime();
}

} // namespace glassd
