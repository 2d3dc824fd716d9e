// SPDX-License-Identifier: MIT
#include "schedule/glass_record.h"

#include <gmock/gmock.h>

#include "base/error.h"

namespace glassd {

/* As glassd 0.1 writes it. Every later release must read this very text. */
static const std::string format_1 =
	"glassd-state 1\nmodel my sign\nwidth 4\nheight 16\ncomplete 1\n"
	"partials 3\nfull-at 1797854400\nguessed -5000\n"
	"picture 0102040810ff0080\ncrc32 8a835754\n";

TEST(glass_record, opens_format_1)
{
	const glass_record record = parse_record(format_1);

	EXPECT_EQ(record.model, "my sign");
	EXPECT_THAT(record.picture.bytes, testing::ElementsAre(1, 2, 4, 8, 16, 255, 0, 128));
	EXPECT_EQ(record.picture.height, 16);
	EXPECT_TRUE(record.complete);
	EXPECT_EQ(record.partials, 3);
	EXPECT_EQ(record.full_at, 1797854400s);
	EXPECT_EQ(record.guessed, celsius::of(-5));
	EXPECT_EQ(record.ended_at, record.full_at);
	EXPECT_EQ(record.seal, glass_record::sealed_anywhere);
	EXPECT_EQ(parse_record(format_record(record)), record);
}

TEST(glass_record, opens_format_2)
{
	const std::string format_2 = "glassd-state 2\nmodel paper\nwidth 3\nheight 10\ncomplete 1\n"
				     "partials 0\nfull-at 1797854400\nguessed no\n"
				     "picture ff0180030001\nred 0f0080020000\ncrc32 3742f681\n";
	const glass_record record = parse_record(format_2);

	EXPECT_EQ(record.picture.height, 10);
	EXPECT_THAT(
		std::vector(record.picture.row(0), record.picture.row(0, 1)),
		testing::ElementsAre(0xc0, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0xa0, 0xa0, 0x80));
	EXPECT_THAT(format_record(record),
		    testing::HasSubstr("picture ff0180030001\nred 0f0080020000\n"));
	EXPECT_EQ(parse_record(format_record(record)), record);
}

TEST(glass_record, opens_format_3)
{
	const std::string format_3 = "glassd-state 3\nmodel paper\nwidth 3\nheight 8\ncomplete 1\n"
				     "partials 1\nfull-at 1797854400\nguessed no\npicture ff0180\n"
				     "red no\nended-at 1797854460\nhasty 7\nsettings 4000000000\n"
				     "sealed ef53:1234\ncrc32 f27dd0d4\n";
	const glass_record record = parse_record(format_3);

	EXPECT_THAT(record.picture.bytes, testing::ElementsAre(255, 1, 128));
	EXPECT_EQ(record.ended_at, 1797854460s);
	EXPECT_EQ(record.hasty, 7);
	EXPECT_EQ(record.settings, 4000000000U);
	EXPECT_EQ(record.seal, "ef53:1234");
	EXPECT_EQ(format_record(record), format_3);
}

TEST(glass_record, keeps_the_last_drawing_and_what_lies_beneath_a_cover)
{
	glass_record record{ .model = "paper",
			     .picture = frame({ 3, 8 }, rows_red),
			     .drawn_at = 1797854999s,
			     .beneath = frame({ 3, 8 }, rows_red) };

	record.beneath->row(2, 1)[0] = 0x80;
	EXPECT_EQ(parse_record(format_record(record)), record);
}

TEST(glass_record, holds_the_largest_glass)
{
	for (const bool red : { false, true }) {
		const glass_record record{ .model = "large",
					   .picture = frame({ 800, 600 },
							    red ? rows_red : pages_1bit) };

		EXPECT_LT(format_record(record).size(), max_record_size);
		EXPECT_EQ(parse_record(format_record(record)), record);
	}
}

TEST(glass_record, refuses_any_cut_and_any_flipped_bit)
{
	for (std::size_t at = 0; at < format_1.size(); at++) {
		EXPECT_THROW(parse_record(format_1.substr(0, at)), error);
		for (int bit = 0; bit < 8; bit++) {
			std::string damaged = format_1;

			damaged[at] ^= 1 << bit;
			EXPECT_THROW(parse_record(damaged), error) << at;
		}
	}
}

TEST(glass_record, names_a_later_format)
{
	EXPECT_THAT([] { parse_record("glassd-state 4\n"); },
		    testing::ThrowsMessage<error>(testing::HasSubstr("format 4, from a later")));
}

} // namespace glassd
