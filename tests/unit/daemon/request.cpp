// SPDX-License-Identifier: MIT
#include "protocol/messages.h"

#include <gmock/gmock.h>

#include "base/error.h"

namespace glassd {

TEST(request, is_read_with_its_fields)
{
	const request draw = parse_request(
		R"({"command": "draw", "panel": "a", "width": 2, "height": 1, "pixels": "00Ff"})");
	const request set = parse_request(R"({"command": "set", "contrast": 7, "invert": true})");

	EXPECT_EQ(draw.command, request::type::draw);
	EXPECT_EQ(draw.panel, "a");
	EXPECT_THAT(draw.picture.bytes, testing::ElementsAre(0, 255));
	EXPECT_EQ(set.panel, std::nullopt);
	EXPECT_EQ(set.changes.contrast, 7);
	EXPECT_EQ(set.changes.invert, true);
	EXPECT_EQ(set.changes.backlight, std::nullopt);
	EXPECT_EQ(parse_request(R"({"command": "temperature", "celsius": -7.5})").temperature,
		  celsius::of(-7.5));
}

TEST(request, carries_colour_and_brightness)
{
	image dots(2, 1, 0, colours::rgb);

	dots.set(0, colour_of(0x0180ff));

	const std::string line =
		line_of(request{ .command = request::type::draw, .picture = dots });
	const request set = { .command = request::type::set, .changes = { .brightness = 100 } };

	EXPECT_THAT(line, testing::HasSubstr(R"("rgb":"0180ff000000")"));
	EXPECT_EQ(parse_request(line).picture, dots);
	EXPECT_EQ(parse_answer(line_of(answer{ .glass = { { dots } } })).glass->dots, dots);
	EXPECT_EQ(parse_request(line_of(set)).changes.brightness, 100);
}

TEST(request, and_an_answer_are_read_as_they_were_written)
{
	image dots(3, 2, 40, colours::grey_red);
	panel_status panel{ .name = "a\nb", .extent = { 3, 2 }, .remarks = { "x" } };

	dots.set(4, { 255, 0, 0 });
	panel.bistable = true;
	panel.band = { celsius::of(-5), celsius::of(0.5), 1250ms };

	const request draw = parse_request(
		line_of(request{ .command = request::type::draw, .picture = dots, .exact = true }));
	const answer status = parse_answer(line_of(answer{ .status = { { true, { panel } } } }));

	EXPECT_EQ(draw.picture, dots);
	EXPECT_EQ(draw.exact, true);
	EXPECT_EQ(draw.full, std::nullopt);
	EXPECT_EQ(parse_answer(line_of(answer{ .glass = { { dots } } })).glass->dots, dots);
	EXPECT_THAT(status.status->panels.at(0).name, testing::Not(testing::HasSubstr("\n")));
	EXPECT_EQ(status.status->panels.at(0).band->full_refresh, 1250ms);
	EXPECT_EQ(parse_answer(R"({"ok": true, "from_a_later_glassd": 1})").error, "");
	EXPECT_THROW(parse_answer(R"({"ok": 1})"), error);
}

TEST(request, is_refused_with_the_cause)
{
	const std::pair<const char *, const char *> cases[] = {
		{ "", "not a JSON object" },
		{ "status", "not a JSON object" },
		{ "[[[[", "nested" },
		{ R"({"command": {}})", "nested" },
		{ "{}", "no `command`" },
		{ R"({"command": 5})", "must be a string" },
		{ R"({"command": "snyc"})", "there is no command 'snyc'" },
		{ R"({"command": "snapshot", "file": "/tmp/x"})", "has no field 'file'" },
		{ R"({"command": "set", "contrast": -1})", "a whole number from 0" },
		{ R"({"command": "set", "contrast": 4294967301})", "below 65536" },
		{ R"({"command": "temperature", "celsius": 1e30})", "not believable" },
		{ R"({"command": "draw", "width": 2, "height": 2, "pixels": "00"})", "1 pixels" },
	};

	for (const auto &each : cases)
		EXPECT_THAT([&] { parse_request(each.first); },
			    testing::ThrowsMessage<error>(testing::HasSubstr(each.second)))
			<< each.first;
}

} // namespace glassd
