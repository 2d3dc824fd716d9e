// SPDX-License-Identifier: MIT
#include "support/workloads.h"

#include <gmock/gmock.h>

#include <cmath>

#include "desk.h"
#include "support/scratch.h"

namespace glassd::test {

/* Counted on the wire. No frame may cost more than `most`. */
static double mean_cost(const std::string &keys, const std::string &workload,
			int (*cost)(const mishaps &), int most)
{
	const std::vector<image> frames =
		read_workload(reference_file("workloads/" + workload + ".pbm"));
	desk bench(keys);
	lcd driver = bench.make_lcd();
	frame picture = bench.blank();
	double total = 0;

	driver.start();
	driver.set_enabled(true);
	for (const image &next : frames) {
		pack(next, true, picture);
		bench.reset_counts();
		driver.show(picture);
		EXPECT_TRUE(bench.shows(picture));
		if (&next == frames.data())
			continue;
		EXPECT_LE(cost(bench.wire), most);
		total += cost(bench.wire);
	}
	EXPECT_THAT(bench.chip().take_remarks(), testing::IsEmpty());
	return total / (frames.size() - 1);
}

/* At 4 MHz, each run costs 8 more. */
static int spi_byte_times(const mishaps &wire)
{
	return wire.bytes + 8 * wire.runs;
}

/* With each transaction's address. */
static int i2c_bytes(const mishaps &wire)
{
	return wire.bytes + wire.operations;
}

TEST(workloads, cost_no_more_than_the_reference_plan_and_far_less_than_u8g2)
{
	/* Rounded, as they are published. */
	const std::pair<const char *, int> reference[] = {
		{ "clock", 90 }, { "sprite", 104 }, { "log", 114 },    { "dashboard", 177 },
		{ "menu", 588 }, { "chart", 589 },  { "noise", 1176 },
	};
	double product = 1;

	if (reference_file("workloads").empty())
		GTEST_SKIP() << "skipped: set GLASSD_REFERENCE to the folder that holds workloads/";
	for (const auto &[name, most] : reference) {
		const double cost = mean_cost("model: gh12864-20", name, spi_byte_times, 1176);

		fmt::print("{:10} {:7.1f}\n", name, cost);
		EXPECT_LE(std::round(cost), most) << name;
		product *= 1176 / cost;
	}
	fmt::print("geometric mean against u8g2: {:.2f}\n", std::pow(product, 1.0 / 7));
	EXPECT_GE(std::pow(product, 1.0 / 7), 4.6);
}

TEST(workloads, take_six_times_fewer_bytes_than_luma_on_an_ssd1306_s_i2c)
{
	/* Its window and its frame, each after an address and a control byte. */
	constexpr int luma = 2 + 6 + 2 + 1024;
	double product = 1;

	if (reference_file("workloads").empty())
		GTEST_SKIP() << "skipped: set GLASSD_REFERENCE to the folder that holds workloads/";
	for (const char *name :
	     { "clock", "sprite", "log", "dashboard", "menu", "chart", "noise" }) {
		const double cost =
			mean_cost("model: ssd1306-128x64, bus: {type: i2c}", name, i2c_bytes, luma);

		fmt::print("{:10} {:7.1f}\n", name, cost);
		product *= luma / cost;
	}
	fmt::print("geometric mean against luma.oled: {:.2f}\n", std::pow(product, 1.0 / 7));
	EXPECT_GE(std::pow(product, 1.0 / 7), 6);
}

} // namespace glassd::test
