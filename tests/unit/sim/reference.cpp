// SPDX-License-Identifier: MIT
/* What u8g2 sent for one frame, and the picture that it was given. */
#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>

#include "bus/trace.h"
#include "config/config.h"
#include "sim/simulator.h"
#include "support/scratch.h"

namespace glassd::test {

struct recording {
	std::string name;
	std::string module;
	std::vector<std::string> remarks;
	bool upside_down = false;
};

static const recording recordings[] = {
	{ "ks0108_128x64", "ks0108-128x64", { "chip 1: a write while", "chip 2: a write while" } },
	{ "sh1106_128x64_noname", "sh1106-128x64", { "command 8D", "command 20", "command 2E" } },
	{ "ssd1306_128x64_noname", "ssd1306-128x64", {} },
	{ "st7565_nhd_c12864", "nhd-c12864", { "6 bits" } },
	{ "st7567_jlx12864", "jlx12864", {} },
	{ "uc1601_128x64", "gh12864-20", { "voltage is too high" }, true },
	{ "uc1611_cg160160", "cg160160d", { "after reset" } },
	{ "uc1611_cg160160_i2c", "cg160160d", { "after reset", "E2 shares" } },
	{ "uc1701_mini12864", "mini12864", { "command F8", "command AC" } },
};

static image expected_glass(const recording &each, const model &module)
{
	std::ifstream file(reference_file("traces/" + each.name + ".pbm"));
	std::string magic;
	int width = 0, height = 0;

	file >> magic >> width >> height;
	image picture(width, height);
	for (u8 &dot : picture.bytes) {
		char bit = 0;

		file >> bit;
		dot = (bit == '1') == module.set_is_light ? 255 : 0;
	}
	if (each.upside_down)
		std::ranges::reverse(picture.bytes);
	return picture;
}

TEST(reference, every_trace_gives_its_picture_and_the_known_remarks)
{
	if (reference_file("traces").empty())
		GTEST_SKIP() << "GLASSD_REFERENCE is not set";

	for (const auto &file : std::filesystem::directory_iterator(reference_file("traces"))) {
		if (file.path().extension() != ".trace")
			continue;
		SCOPED_TRACE(file.path());

		const recording *each = std::ranges::find(recordings, file.path().stem().string(),
							  &recording::name);
		ASSERT_NE(each, std::end(recordings));

		const model module = find_model(each->module);
		const auto chip = make_simulator(module);
		std::vector<testing::Matcher<std::string>> remarks;

		read_trace(file.path(), [&](const wire_event &event, auto) { chip->feed(event); });
		remarks.reserve(each->remarks.size());
		for (const std::string &part : each->remarks)
			remarks.emplace_back(testing::HasSubstr(part));
		EXPECT_EQ(chip->glass(), expected_glass(*each, module));
		EXPECT_THAT(chip->take_remarks(), testing::ElementsAreArray(remarks));
	}
}

} // namespace glassd::test
