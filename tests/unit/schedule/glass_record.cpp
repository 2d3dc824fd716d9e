// SPDX-License-Identifier: MIT
#include "schedule/glass_record.h"

#include <gmock/gmock.h>

#include <cstring>

#include "base/error.h"
#include "config/config.h"
#include "model/palette.h"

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

static const std::string format_4 =
	"glassd-state 4\nmodel frame\nwidth 3\nheight 2\ncomplete 1\npartials 0\n"
	"full-at 1797854400\nguessed no\npicture 012345\n"
	"inks white black yellow red blue green\nended-at 1797854420\nhasty 0\n"
	"settings 7\nsealed no\nbeneath 000005\ncrc32 99b76e1c\n";

static glass_record in_inks_of(const char *model, const std::string &text = format_4)
{
	return parse_record(text, rows_1bit, find_model(model).palette);
}

TEST(glass_record, opens_format_4)
{
	const glass_record record = in_inks_of("spectra6-800x480");

	EXPECT_EQ(record.picture.format, &find_model("spectra6-800x480").format());
	EXPECT_THAT(record.picture.bytes, testing::ElementsAre(0x01, 0x20, 0x34, 0x50));
	EXPECT_THAT(record.beneath.value().bytes, testing::ElementsAre(0, 0, 0, 0x50));
	EXPECT_EQ(format_record(record), format_4);
}

/* That is how the record of a panel that is no longer configured is unsealed. */
TEST(glass_record, keeps_its_inks_through_a_rewrite_without_the_model)
{
	EXPECT_EQ(in_inks_of("spectra6-800x480", format_record(parse_record(format_4))),
		  in_inks_of("spectra6-800x480"));
}

TEST(glass_record, finds_inks_by_name_in_a_changed_palette_or_takes_the_nearest)
{
	ink_palette changed = known_inks();

	changed.erase(changed.begin() + 2);
	changed.back().pure = colour_of(0xffc000);
	/* Yellow becomes orange, which is now the sixth. Red, blue and green move up. */
	EXPECT_THAT(parse_record(format_4, rows_1bit, changed).picture.bytes,
		    testing::ElementsAre(0x01, 0x50, 0x23, 0x40));
}

TEST(glass_record, refuses_false_inks_under_a_true_checksum)
{
	const std::array<const char *, 3> cases[] = {
		{ "012345", "012346", "a dot has no ink" },
		{ "012345", "01234/", "a dot has no ink" },
		{ "000005", "00000\xff", "a dot has no ink" },
		{ "012345", "0123450", "the wrong size" },
		{ "width 3", "width 1024", "the wrong size" },
		{ "green", "mauve", "an ink is unknown" },
		{ "green", "green red red red", "too many inks" },
		{ "white black yellow red blue green", "", "a dot has no ink" },
		{ "inks ", "red ", "the line 'inks' is missing" },
	};

	for (const auto &[right, wrong, words] : cases) {
		std::string text = format_4.substr(0, format_4.find("crc32"));

		text.replace(text.find(right), std::strlen(right), wrong);
		text += fmt::format("crc32 {:08x}\n", checksum(text));
		EXPECT_THAT([&] { parse_record(text); },
			    testing::ThrowsMessage<error>(testing::HasSubstr(words)));
	}
}

TEST(glass_record, holds_the_largest_colour_glass_beneath_a_cover)
{
	const frame picture({ 800, 600 }, rows_of_inks(known_inks()));
	const glass_record record{ .model = "large", .picture = picture, .beneath = picture };
	const std::string text = format_record(record);

	EXPECT_LT(text.size(), max_record_size);
	EXPECT_TRUE(parse_record(text) == record);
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
	EXPECT_THAT([] { parse_record("glassd-state 5\n"); },
		    testing::ThrowsMessage<error>(testing::HasSubstr("format 5, from a later")));
}

} // namespace glassd
