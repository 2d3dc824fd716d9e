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
