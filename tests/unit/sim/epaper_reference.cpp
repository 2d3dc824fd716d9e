// SPDX-License-Identifier: MIT
/* What Waveshare's drivers and GxEPD2 sent to e-paper, and the pictures that they were given. */
#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>

#include "bus/trace.h"
#include "epaper_modules.h"
#include "sim/simulator.h"
#include "support/scratch.h"

namespace glassd::test {

/* A raw PBM, or a raw PPM of white, black and red. */
static image read_inks(const std::string &path)
{
	std::ifstream file(path);
	std::string magic;
	int width = 0, height = 0, most = 0;

	file >> magic >> width >> height;
	if (magic == "P6")
		file >> most;
	file.ignore();

	image picture(width, height, 0, most ? colours::grey_red : colours::grey);
	std::vector<char> row(most ? 3 * width : (width + 7) / 8);
	for (int y = 0; y < height; y++) {
		const char *in = row.data();
		u8 *greys = picture.row(y);

		file.read(row.data(), std::ssize(row));
		for (int x = 0; x < width; x++) {
			greys[x] = most ? in[3 * x + 1] : in[x / 8] << x % 8 & 0x80 ? 0 : 255;
			if (most)
				picture.row(y, 1)[x] = in[3 * x] - in[3 * x + 1];
		}
	}
	return picture;
}

/* The other traces give no cause for a remark. */
static const std::map<std::string, std::vector<std::string>> vendors_faults = {
	{ "1in54_v2", { "4E while BUSY" } },
	{ "1in54_v2.partial", { "4E while BUSY" } },
	{ "2in13_v4.partial", { "3C while BUSY" } },
	{ "2in13b_v4", { "has no waveform" } },
	{ "2in7_v2", { "18 80" } },
	{ "2in7_v2.partial", { "18 80" } },
	{ "2in9_v2", { "18 80" } },
	{ "2in9_v2.partial", { "18 80", "uploaded" } },
	{ "2in9_v2.gxepd2.partial", { "uploaded" } },
	{ "4in2_v2", { "18 80" } },
	{ "4in2_v2.partial", { "18 80" } },
	{ "7in5_v2", { "50 got 1 of its 2" } },
	{ "7in5_v2.partial", { "reset with the high voltage on", "800x600", "50 got 1 of its 2" } },
};

TEST(reference, every_epaper_trace_gives_its_picture_and_the_known_remarks)
{
	const std::string folder = reference_file("traces/epaper");
	int replayed = 0;

	if (folder.empty())
		GTEST_SKIP() << "GLASSD_REFERENCE is not set";

	for (const auto &file : std::filesystem::directory_iterator(folder)) {
		const std::string name = file.path().stem();
		const auto glass = waveshare_glass.find(name.substr(0, name.find('.')));

		if (file.path().extension() != ".trace" || glass == waveshare_glass.end())
			continue;
		SCOPED_TRACE(name);

		const auto chip = make_simulator(glass->second.module());
		const auto picture = std::filesystem::path(file).replace_extension(
			glass->second.red ? "ppm" : "pbm");
		std::vector<testing::Matcher<std::string>> remarks;

		read_trace(file.path(), [&](const wire_event &event, auto) { chip->feed(event); });
		if (vendors_faults.contains(name))
			for (const std::string &part : vendors_faults.at(name))
				remarks.emplace_back(testing::HasSubstr(part));
		EXPECT_TRUE(chip->glass() == read_inks(picture));
		EXPECT_THAT(chip->take_remarks(), testing::ElementsAreArray(remarks));
		EXPECT_EQ(chip->partial_drives() >= 2, name.ends_with(".partial"));
		EXPECT_TRUE(chip->asleep() && !chip->high_voltage());
		replayed++;
	}
	EXPECT_EQ(replayed, 28);
}

} // namespace glassd::test
