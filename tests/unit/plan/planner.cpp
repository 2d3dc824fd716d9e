// SPDX-License-Identifier: MIT
#include "plan/page_planner.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <set>

#include "unit/controller/desk.h"

namespace glassd::test {

using wrap_rule = addressing::wrap_rule;

namespace {

/* Three pages of eight columns, with the column set in two parts as on the real chips. */
constexpr int toy_columns = 8;
constexpr int toy_pages = 3;

struct toy_state {
	u32 wrong = 0; /* a bit for each byte of RAM */
	int page = -1;
	int high = -1;
	int low = -1;
	int run = -1; /* 0: commands, 1: data */

	auto operator<=>(const toy_state &) const = default;
};

struct toy {
	wrap_rule wrap;
	bus_costs costs;

	int price(const toy_state &at, int run) const
	{
		return costs.byte + (at.run == run ? 0 : run ? costs.data_run : costs.command_run);
	}

	toy_state write(toy_state at) const
	{
		int column = at.high * 4 + at.low;

		at.wrong &= ~(1U << (at.page * toy_columns + column));
		at.run = 1;
		if (++column == toy_columns) {
			column = 0;
			at.page += wrap == wrap_rule::next_page;
			if (wrap == wrap_rule::unknown || at.page == toy_pages)
				return { at.wrong, -1, -1, -1, 1 };
		}
		at.high = column / 4;
		at.low = column % 4;
		return at;
	}

	/* The cheapest of all byte sequences that mend the wrong bytes in ascending order. */
	int least_cost(u32 wrong) const
	{
		std::set<std::pair<int, toy_state>> open{ { 0, { wrong } } };
		std::set<toy_state> closed;

		for (;;) {
			const int cost = open.begin()->first;
			const toy_state at = open.extract(open.begin()).value().second;

			if (!at.wrong)
				return cost;
			if (!closed.insert(at).second)
				continue;

			const int command = cost + price(at, 0);
			for (int value = 0; value < 4; value++) {
				open.insert({ command, { at.wrong, at.page, at.high, value, 0 } });
				open.insert(
					{ command, { at.wrong, at.page, value % 2, at.low, 0 } });
				open.insert(
					{ command, { at.wrong, value % 3, at.high, at.low, 0 } });
			}
			if (std::min({ at.page, at.high, at.low }) < 0)
				continue;

			toy_state next = write(at);
			if (next.wrong != (at.wrong & (at.wrong - 1)))
				next.wrong = at.wrong;
			open.insert({ cost + price(at, 1), next });
		}
	}

	int planned_cost(u32 wrong) const
	{
		frame picture({ toy_columns, 8 * toy_pages }, pages_1bit);
		page_planner plans({ .columns = toy_columns,
				     .rows = 8 * toy_pages,
				     .column = { { { 0x10, 2, 1 }, { 0x00, 0, 3 } } },
				     .page = page_b0,
				     .scrolls = false,
				     .wrap = wrap },
				   costs, picture);

		plans.plan(picture, damage::all());
		plans.forget_addresses();
		for (std::size_t i = 0; i < picture.bytes.size(); i++)
			picture.bytes[i] = wrong >> i & 1;
		return plans.plan(picture, damage::all()).cost(costs);
	}
};

} // namespace

TEST(planner, equals_brute_force_on_small_cases)
{
	for (const wrap_rule wrap : { wrap_rule::unknown, wrap_rule::next_page }) {
		EXPECT_TRUE(rc::check([wrap] {
			const auto below = [](u32 limit) {
				return *rc::gen::resize(100, rc::gen::inRange<u32>(0, limit));
			};
			const int run = below(3) * below(12);
			const toy chip{ wrap, { static_cast<int>(1 + below(9)), run, run } };
			const u32 wrong = below(1 << 24) & below(1 << 24) & below(1 << 24);

			RC_ASSERT(chip.planned_cost(wrong) == chip.least_cost(wrong));
		}));
	}
}

TEST(planner, never_costs_more_than_a_full_resend)
{
	for (const std::string &keys : every_lcd()) {
		const desk bench(keys);
		const bus_costs costs = bench.wires.costs();
		const addressing rules = lcd_addressing(
			bench.panel.module, { bench.panel.greys, bench.panel.column_offset }, true);
		std::mt19937 random(6);
		frame picture = noise_like(bench.blank(), random);
		page_planner plans(rules, costs, picture);

		plans.plan(picture, damage::all());
		for (int i = 0; i < 100; i++) {
			page_planner afresh = plans;

			afresh.forget();
			picture = next_frame(picture, random);
			ASSERT_LE(plans.plan(picture, damage::all()).cost(costs),
				  afresh.plan(picture, damage::all()).cost(costs))
				<< keys << " " << i;
		}
	}
}

TEST(planner, plans_the_same_bytes_from_the_damage_as_from_the_whole_frame)
{
	const auto bytes_of = [](const script &plan) {
		std::vector<u8> all;

		plan.for_each([&](auto &, byte_span run) {
			all.insert(all.end(), run.begin(), run.end());
		});
		return all;
	};

	for (const std::string &keys : every_lcd()) {
		const desk bench(keys);
		std::mt19937 random(8);
		frame picture = bench.blank();
		page_planner guided(lcd_addressing(bench.panel.module, { bench.panel.greys }, true),
				    bench.wires.costs(), picture);
		page_planner unguided = guided;

		for (int i = 0; i < 30; i++) {
			const image next = unpack(next_frame(picture, random), true);
			const damage changed =
				canvas({ picture.format->shows })
					.render({ view_of(next) }, damage::all(), picture);

			ASSERT_EQ(bytes_of(guided.plan(picture, changed)),
				  bytes_of(unguided.plan(picture, damage::all())))
				<< keys << " " << i;
		}
	}
}

TEST(planner, moves_the_start_line_only_where_that_halves_the_cost)
{
	const desk bench("model: gh12864-20");
	const bus_costs costs = bench.wires.costs();
	std::mt19937 random(5);
	const frame first = noise_like(bench.blank(), random);

	/* A scroll by a page, in which so many pages are also drawn afresh. */
	for (const int fresh : { 0, 1, 3, 5, 7 }) {
		page_planner plans(lcd_addressing(bench.panel.module, {}, true), costs, first);
		frame second = scrolled(first, 8);

		plans.plan(first, damage::all());
		std::generate_n(second.row(0), fresh * second.width, std::ref(random));

		const int sent = plans.plan(second, damage::all()).size();
		EXPECT_TRUE(fresh < 4 ? sent < 512 : sent >= 1024) << fresh << ": " << sent;
	}
}

static int bytes_to(desk &bench, const std::function<void(frame &)> &before,
		    const std::function<void(frame &)> &change)
{
	lcd driver = bench.make_lcd();
	frame picture = bench.blank();

	driver.start();
	driver.show(picture);
	before(picture);
	driver.show(picture);
	bench.reset_counts();
	change(picture);
	driver.show(picture);
	return bench.wire.bytes;
}

TEST(planner, leaves_out_address_bytes_that_the_chip_holds)
{
	const auto to_dot = [](int page, int x) {
		desk bench("model: gh12864-20");

		return bytes_to(
			bench, [](frame &picture) { picture.row(2)[16] = 1; },
			[=](frame &picture) { picture.row(page)[x] = 2; });
	};

	EXPECT_EQ(to_dot(2, 17), 1);
	EXPECT_EQ(to_dot(2, 15), 2);
	EXPECT_EQ(to_dot(5, 17), 2);
	EXPECT_EQ(to_dot(5, 90), 4);
}

TEST(planner, sends_a_tall_box_through_the_window_of_a_uc1611s)
{
	desk bench("model: cg160160d");

	bytes_to(
		bench, [](frame &) {},
		[](frame &picture) {
			for (int page = 2; page < 18; page++)
				std::fill_n(picture.row(page) + 50, 10, 0x55);
		});
	EXPECT_EQ(bench.wire.runs, 2);
	EXPECT_LE(bench.wire.bytes, 160 + 8);
}

TEST(planner, sends_an_ssd1306_only_the_ranges_that_it_does_not_hold)
{
	const auto draw = [](int page, int x, u8 value) {
		return [=](frame &picture) {
			for (int i = 0; i < 2; i++)
				std::fill_n(picture.row(page + i) + x, 10, value);
		};
	};
	const auto to_box = [&](int page, int x) {
		desk bench("model: ssd1306-128x64");

		return bytes_to(bench, draw(3, 50, 0x55), draw(page, x, 0x0f));
	};

	EXPECT_EQ(to_box(3, 50), 20);
	EXPECT_EQ(to_box(3, 90), 3 + 20);
	EXPECT_EQ(to_box(6, 50), 3 + 20);
	EXPECT_EQ(to_box(6, 90), 6 + 20);
}

} // namespace glassd::test
