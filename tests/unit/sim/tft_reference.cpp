// SPDX-License-Identifier: MIT
/* What other drivers sent to TFTs, and the pictures that they were given. */
#include <gmock/gmock.h>

#include <filesystem>
#include <set>
#include <sstream>

#include "bus/trace.h"
#include "config/config.h"
#include "sim/simulator.h"
#include "support/scratch.h"

namespace glassd::test {

static std::string unzipped(const std::string &path)
{
	// NOLINTNEXTLINE(bugprone-command-processor)
	FILE *pipe = popen(("gzip -dc '" + path + "'").c_str(), "r");
	std::string content;
	char block[65536];

	while (const std::size_t count = fread(block, 1, sizeof(block), pipe))
		content.append(block, count);
	EXPECT_EQ(pclose(pipe), 0) << path;
	return content;
}

static image picture_in(const std::string &ppm)
{
	std::istringstream header(ppm.substr(0, 32));
	std::string magic;
	int width = 0, height = 0;

	header >> magic >> width >> height;

	image picture(width, height, 0, colours::rgb);
	const char *pixels = ppm.data() + ppm.size() - picture.bytes.size();

	for (int plane = 0; plane < 3; plane++)
		for (std::size_t i = 0, count = picture.count(); i < count; i++)
			picture.bytes[plane * count + i] = pixels[3 * i + plane];
	return picture;
}

/* What each driver is known to do against the datasheets, beside waiting too little. */
static const std::multimap<std::string, std::string> liberties = {
	{ "gc9a01", "command 35 has 0 arguments" },
	{ ".mpy", "has 1 arguments, and takes 0" },
	{ ".fbcp", "has 2 arguments, and takes 4" },
	{ ".nanogui", "does not lie within the RAM" },
	{ "170x320.waveshare", "more pixels than the window holds" },
	{ "ips.waveshare", "more pixels than the window holds" },
	{ "ips.waveshare", "does not lie within the RAM" },
	{ "ili9341_240x320.waveshare", "command 44 has 1 arguments" },
	{ "bridge_ips.luma", "a command of 8 bits on the bridge" },
	{ "bridge_ips.luma", "ends within a word of the bridge" },
};

TEST(tft_reference, every_trace_gives_its_picture_exactly)
{
	std::set<std::string> modules;

	if (reference_file("traces/colour").empty())
		GTEST_SKIP() << "GLASSD_REFERENCE is not set";

	for (const auto &file :
	     std::filesystem::directory_iterator(reference_file("traces/colour"))) {
		const std::string path = file.path();
		const std::string name = file.path().filename();

		if (!path.ends_with(".trace.gz"))
			continue;
		SCOPED_TRACE(name);

		const std::string trace = unzipped(path);
		const model module = find_model(name.substr(0, name.find('.')));
		const auto chip = make_simulator(module);
		const int turn = std::stoi(trace.substr(trace.find("# turn ") + 7));
		std::vector<testing::Matcher<std::string>> known = { testing::HasSubstr("ms of") };

		parse_trace(trace, name, [&](const wire_event &event, auto) { chip->feed(event); });
		EXPECT_TRUE(transformed(chip->glass(), transform::rotation(turn)) ==
			    picture_in(unzipped(path.substr(0, path.size() - 8) + "ppm.gz")));

		for (const auto &[driver, remark] : liberties)
			if (name.find(driver) != name.npos)
				known.emplace_back(testing::HasSubstr(remark));
		EXPECT_THAT(chip->take_remarks(), testing::Each(testing::AnyOfArray(known)));
		modules.insert(module.name);
	}
	EXPECT_EQ(modules.size(), 19U);
}

} // namespace glassd::test
