// SPDX-License-Identifier: MIT
#include "protocol/request.h"

#include <algorithm>
#include <cctype>
#include <functional>

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/hex.h"

namespace glassd {

using nlohmann::json;

/* In the order of request::type. */
static constexpr std::string_view command_names[] = { "status",	  "sync", "refresh",	 "draw",
						      "snapshot", "set",  "temperature", "reload" };

static constexpr int max_fields = 16;

/* What the JSON parser may be given, since it holds several copies of each string. */
static constexpr std::size_t max_parsed_size = 256 << 10;

/* The string of plain hex digits under a key, as it stands in the line; empty if there is none. */
static std::string_view digits_under(std::string_view line, std::string_view quoted_key)
{
	std::string_view rest = line;
	const auto pass = [&](char mark) {
		rest.remove_prefix(std::min(rest.find_first_not_of(" \t\r"), rest.size()));
		if (!rest.starts_with(mark))
			return false;
		rest.remove_prefix(1);
		return true;
	};

	/* Without a colon it is a value, such as a panel's name. */
	do {
		const std::size_t key = rest.find(quoted_key);

		if (key == rest.npos)
			return {};
		rest.remove_prefix(key + quoted_key.size());
	} while (!pass(':'));
	if (!pass('"'))
		return {};

	const auto *end =
		std::find_if_not(rest.begin(), rest.end(), [](u8 c) { return std::isxdigit(c); });
	return end != rest.end() && *end == '"' ? std::string_view(rest.begin(), end)
						: std::string_view();
}

/* The line without two parts of it. */
static std::string without(std::string_view line, std::string_view one, std::string_view other)
{
	std::string rest;

	if (line.size() - one.size() - other.size() > max_parsed_size)
		fail("apart from the hex digits of a picture, the request is over the limit of {} "
		     "bytes; send two digits for each pixel, and nothing between them",
		     max_parsed_size);
	if (std::less()(other.data(), one.data()))
		std::swap(one, other);
	for (const std::string_view part : { one, other }) {
		if (part.empty())
			continue;
		rest.append(line.begin(), part.begin());
		line = { part.end(), line.end() };
	}
	return rest.append(line);
}

static json parse_flat_object(std::string_view line)
{
	int fields = 0;

	/* Stopping at the first surprise keeps rubbish as cheap as a real request. */
	json object = json::parse(
		line,
		[&](int depth, json::parse_event_t event, json &) {
			fields += event == json::parse_event_t::key;
			if (event == json::parse_event_t::array_start || fields > max_fields ||
			    (event == json::parse_event_t::object_start && depth > 0))
				fail("the request is nested or has too many fields; send one flat "
				     "JSON object");
			return true;
		},
		false);

	if (!object.is_object())
		fail(R"(the request is not a JSON object; send one such as {{"command": "status"}})");
	return object;
}

/* Removes a field, so that whatever remains in the end is unknown. */
template <typename Value>
static std::optional<Value> take(json &object, const char *key, bool (json::*is_right)() const,
				 const char *kind)
{
	const auto found = object.find(key);

	if (found == object.end())
		return std::nullopt;
	if (!((*found).*is_right)())
		fail("`{}` must be {}", key, kind);

	Value value = found->get<Value>();
	object.erase(found);
	return value;
}

static std::optional<std::string> take_text(json &object, const char *key)
{
	return take<std::string>(object, key, &json::is_string, "a string");
}

static std::optional<bool> take_flag(json &object, const char *key)
{
	return take<bool>(object, key, &json::is_boolean, "true or false");
}

static std::optional<int> take_count(json &object, const char *key)
{
	const auto count =
		take<u64>(object, key, &json::is_number_unsigned, "a whole number from 0");

	if (count > 65535U)
		fail("`{}` must be below 65536", key);
	return count;
}

template <typename Value>
static Value required(std::optional<Value> value, const char *key)
{
	if (!value)
		fail("the request has no `{}`; add it", key);
	return std::move(*value);
}

/* `pixels` and `red` are the digits that were kept from the parser. */
static image take_picture(json &object, std::string_view pixels, std::string_view red)
{
	image picture;
	const auto plane = [&](const std::string &parsed, std::string_view kept, const char *what) {
		std::vector<u8> values = from_hex(parsed.empty() ? kept : parsed);

		if (values.size() != static_cast<u64>(picture.width) * picture.height)
			fail("there are {} {}; send {} times {}", values.size(), what,
			     picture.width, picture.height);
		return values;
	};

	picture.width = required(take_count(object, "width"), "width");
	picture.height = required(take_count(object, "height"), "height");
	picture.bytes = plane(required(take_text(object, "pixels"), "pixels"), pixels, "pixels");
	if (const auto parsed = take_text(object, "red")) {
		const std::vector<u8> reds = plane(*parsed, red, "values of `red`");

		for (std::size_t i = 0; i < reds.size(); i++)
			picture.bytes[i] = std::min<u8>(picture.bytes[i], 255 - reds[i]);
		picture.kind = colours::grey_red;
		picture.bytes.insert(picture.bytes.end(), reds.begin(), reds.end());
	}
	return picture;
}

static celsius take_temperature(json &object)
{
	const double value =
		required(take<double>(object, "celsius", &json::is_number, "a number"), "celsius");

	if (!(value >= -100 && value <= 150))
		fail("{:g} °C is not believable; give a temperature from -100 to 150", value);
	return celsius::of(value);
}

request parse_request(std::string_view line)
{
	const std::string_view pixels = digits_under(line, R"("pixels")");
	const std::string_view red = digits_under(line, R"("red")");
	json object = parse_flat_object(without(line, pixels, red));
	const std::string name = required(take_text(object, "command"), "command");
	const auto *known = std::ranges::find(command_names, name);
	request parsed;

	if (known == std::end(command_names))
		fail("there is no command '{:.40}'; "
		     "use status, sync, refresh, draw, snapshot, set, temperature or reload",
		     name);
	parsed.command = static_cast<request::type>(known - command_names);

	if (parsed.command == request::type::status)
		parsed.sensors = take_flag(object, "sensors").value_or(true);
	else if (parsed.command != request::type::reload)
		parsed.panel = take_text(object, "panel");

	if (parsed.command == request::type::draw) {
		parsed.picture = take_picture(object, pixels, red);
		parsed.exact = take_flag(object, "exact").value_or(false);
		parsed.full = take_flag(object, "full").value_or(false);
	} else if (parsed.command == request::type::temperature) {
		parsed.temperature = take_temperature(object);
	} else if (parsed.command == request::type::set) {
		parsed.changes = { take_count(object, "contrast"), take_flag(object, "invert"),
				   take_flag(object, "backlight"), take_flag(object, "power") };
	}

	if (!object.empty())
		fail("{} has no field '{:.40}'; leave it out", name, object.begin().key());
	return parsed;
}

} // namespace glassd
