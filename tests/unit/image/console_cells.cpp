// SPDX-License-Identifier: MIT
#include "image/console_cells.h"

#include <gtest/gtest.h>

#include <map>

namespace glassd {

/* One row of pixels in cells of two, with a letter for each colour; 'x' is none of the console's.
 */
static std::string in_two_tones(std::string_view row, bool keep_red = false)
{
	const std::map<char, u32> colours = { { 'k', 0x000000 }, { 'r', 0xaa0000 },
					      { 'b', 0x0000aa }, { 'g', 0xaaaaaa },
					      { 'w', 0xffffff }, { 'R', 0xff0000 },
					      { 'x', 0x123456 } };
	const console_style style = { .cell = { 2, 1 },
				      .palette = { 0, 0xaa0000, 0x0000aa, 0xaaaaaa, 0xffffff, 0, 0,
						   0, 0, 0xff5555 },
				      .keep_red = keep_red };
	const int width = static_cast<int>(row.size());
	std::vector<u32> screen, out(width);
	std::string letters;

	for (const char letter : row)
		screen.push_back(colours.at(letter));
	to_two_tones({ reinterpret_cast<const u8 *>(screen.data()), width, 1, 4 * width, xrgb8888 },
		     style, { 0, 0, width, 1 }, reinterpret_cast<u8 *>(out.data()));
	for (const u32 pixel : out)
		for (const auto &[letter, colour] : colours)
			if (colour == pixel)
				letters += letter;
	return letters;
}

TEST(console_cells, part_any_two_colours)
{
	EXPECT_EQ(in_two_tones("kbrkgrbrwg"), "kwwkwkkwwk");
}

TEST(console_cells, give_a_blank_the_ground_of_the_text_beside_it)
{
	EXPECT_EQ(in_two_tones("ggkggg"), "wwkwww");
	EXPECT_EQ(in_two_tones("ggwggg"), "kkwkkk");
	EXPECT_EQ(in_two_tones("bbgg"), "kkww");
}

TEST(console_cells, leave_a_picture_alone)
{
	EXPECT_EQ(in_two_tones("xbkbg"), "xbkwg");
}

TEST(console_cells, keep_red_for_glass_that_has_it)
{
	EXPECT_EQ(in_two_tones("krgr", true), "kRwR");
}

} // namespace glassd
