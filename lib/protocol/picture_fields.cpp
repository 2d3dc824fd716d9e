// SPDX-License-Identifier: MIT
#include "protocol/picture_fields.h"

#include <algorithm>
#include <cctype>
#include <functional>

#include "base/digits.h"

namespace glassd {

/* What the JSON parser may be given, since it holds several copies of each string. */
static constexpr std::size_t max_parsed_size = 256 << 10;

/* The string of plain hex digits under a key, as it stands in the line; empty if there is none. */
static std::string_view digits_under(std::string_view line, std::string_view name)
{
	const std::string quoted_key = fmt::format("\"{}\"", name);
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

std::string without_digits(std::string_view line)
{
	std::array parts = { digits_under(line, "pixels"), digits_under(line, "red"),
			     digits_under(line, "rgb") };
	std::string rest;

	if (line.size() - parts[0].size() - parts[1].size() - parts[2].size() > max_parsed_size)
		fail("apart from the hex digits of a picture, the request is over the limit of {} "
		     "bytes; send two digits for each pixel, or six in `rgb`, and nothing between "
		     "them",
		     max_parsed_size);
	std::ranges::sort(parts, std::less(), [](std::string_view part) { return part.data(); });
	for (const std::string_view part : parts) {
		if (part.empty())
			continue;
		rest.append(line.begin(), part.begin());
		line = { part.end(), line.end() };
	}
	return rest.append(line);
}

static std::vector<u8> bytes_under(const fields &on, const char *key, std::string_view line)
{
	std::string parsed;

	on.required(key, parsed);
	return from_hex(parsed.empty() ? digits_under(line, key) : parsed);
}

/* Nothing is allocated for a size until the digits bear it out. */
static image read_greys(const fields &on, size extent, std::string_view line)
{
	image picture(0, 0, 0, on.object.contains("red") ? colours::grey_red : colours::grey);

	picture.width = extent.width;
	picture.height = extent.height;
	for (int plane = 0; plane < picture.planes(); plane++) {
		const std::vector<u8> values = bytes_under(on, plane ? "red" : "pixels", line);

		if (values.size() != picture.count())
			fail("there are {} {}; send {} times {}", values.size(),
			     plane ? "values of `red`" : "pixels", extent.width, extent.height);
		picture.bytes.insert(picture.bytes.end(), values.begin(), values.end());
	}
	for (std::size_t i = 0; i < picture.reds().size(); i++)
		picture.bytes[i] = std::min<u8>(picture.bytes[i], 255 - picture.red_at(i));
	return picture;
}

static image read_colours(const fields &on, size extent, std::string_view line)
{
	const std::vector<u8> values = bytes_under(on, "rgb", line);
	const std::size_t count = values.size() / 3;

	if (values.size() != u64{ 3 } * extent.width * extent.height)
		fail("`rgb` has {} digits; send six for each of {} times {} pixels",
		     2 * values.size(), extent.width, extent.height);

	image picture(extent.width, extent.height, 0, colours::rgb);

	for (std::size_t plane = 0; plane < 3; plane++)
		for (std::size_t i = 0; i < count; i++)
			picture.bytes[plane * count + i] = values[3 * i + plane];
	return picture;
}

void picture_fields(const fields &on, image &picture, std::string_view line)
{
	u16 width = picture.width;
	u16 height = picture.height;

	on.required("width", width);
	on.required("height", height);
	if (!on.writing)
		picture = on.object.contains("rgb") ? read_colours(on, { width, height }, line)
						    : read_greys(on, { width, height }, line);
}

/* A row at a time, so that no second copy of the picture is held. Planes take turns in a row. */
static void append_field(std::string &line, std::string_view key, const image &picture, int first,
			 int planes)
{
	std::vector<u8> values(static_cast<std::size_t>(planes) * picture.width);

	line += fmt::format(R"(,"{}":")", key);
	for (int y = 0; y < picture.height; y++) {
		for (int plane = 0; plane < planes; plane++)
			for (int x = 0; x < picture.width; x++)
				values[planes * x + plane] = picture.row(y, first + plane)[x];
		line += to_hex(values);
	}
	line += '"';
}

void append_digits(std::string &line, const image &picture)
{
	if (picture.count() == 0)
		return;
	line.reserve(line.size() + 2 * picture.bytes.size() + 32);
	if (picture.kind == colours::rgb)
		append_field(line, "rgb", picture, 0, 3);
	else
		append_field(line, "pixels", picture, 0, 1);
	if (picture.kind == colours::grey_red)
		append_field(line, "red", picture, 1, 1);
}

} // namespace glassd
