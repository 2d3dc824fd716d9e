// SPDX-License-Identifier: MIT
#include "schedule/glass_record.h"

#include <algorithm>

#include <boost/crc.hpp>

#include "base/digits.h"
#include "base/error.h"
#include "image/canvas.h"
#include "schedule/stored_inks.h"

namespace glassd {

/* Only colour glass needs the later one, so other records stay open to an earlier glassd. */
static constexpr int planes_format = 3;
static constexpr int inks_format = 4;
static constexpr int max_record_side = 1024;
static constexpr int max_count = 1'000'000'000;
static constexpr std::int64_t max_time = std::int64_t{ 1 } << 40;

u32 checksum(std::string_view text)
{
	boost::crc_32_type crc;

	crc.process_bytes(text.data(), text.size());
	return crc.checksum();
}

static std::string checksum_line(std::string_view body)
{
	return fmt::format("crc32 {:08x}\n", checksum(body));
}

/* The file has each plane in pages, whichever way the controller takes it. */
static std::vector<u8> repacked(byte_span plane, size glass, const frame_format &from,
				const frame_format &to)
{
	frame given(glass, from);
	frame wanted(glass, to);

	if (plane.size() != given.bytes.size())
		fail("it is damaged: the picture has the wrong size");
	std::ranges::copy(plane, given.bytes.begin());
	pack(unpack(given, true), true, wanted);
	return wanted.bytes;
}

static const frame_format &plane_format(const frame &picture)
{
	return picture.format == &rows_red ? rows_1bit : *picture.format;
}

static std::string plane_text(const frame &picture, int plane)
{
	if (plane >= picture.format->planes())
		return "no";
	if (picture.format->shows.palette)
		return ink_digits(picture);
	return to_hex(repacked(byte_span(picture.row(0, plane), picture.rows * picture.stride),
			       picture.extent(), plane_format(picture), pages_1bit));
}

std::string format_record(const glass_record &record)
{
	const frame &picture = record.picture;
	const ink_palette *palette = picture.format->shows.palette;
	std::string body = fmt::format(
		"glassd-state {}\nmodel {}\nwidth {}\nheight {}\ncomplete {:d}\npartials {}\n"
		"full-at {}\nguessed {}\npicture {}\n{} {}\n"
		"ended-at {}\nhasty {}\nsettings {}\nsealed {}\n",
		palette ? inks_format : planes_format, record.model, picture.width, picture.height,
		record.complete, record.partials, record.full_at.count(),
		record.guessed ? std::to_string(record.guessed->milli) : "no",
		plane_text(picture, 0), palette ? "inks" : "red",
		palette ? ink_names(*palette) : plane_text(picture, 1), record.ended_at.count(),
		record.hasty, record.settings, record.seal);

	if (record.drawn_at > 0s)
		body += fmt::format("drawn-at {}\n", record.drawn_at.count());
	if (record.beneath)
		body += fmt::format("beneath {}\n", plane_text(*record.beneath, 0));
	if (record.beneath && !palette)
		body += fmt::format("beneath-red {}\n", plane_text(*record.beneath, 1));
	return body + checksum_line(body);
}

/* Takes the line "KEY VALUE" off the text. */
static std::string_view take_value(std::string_view &text, std::string_view key)
{
	const std::size_t end = text.find('\n');

	if (end == text.npos || !text.starts_with(fmt::format("{} ", key)))
		fail("it is damaged: the line '{}' is missing", key);

	const std::string_view value = text.substr(key.size() + 1, end - key.size() - 1);
	text.remove_prefix(end + 1);
	return value;
}

static std::int64_t stored_number(std::string_view value, std::int64_t min, std::int64_t max)
{
	if (const auto number = number_in(value, min, max))
		return *number;
	fail("it is damaged: a number is out of range");
}

static frame stored_frame(const std::array<std::string_view, 2> &planes, size glass,
			  const frame_format &format)
{
	frame dots(glass, format);

	for (int plane = 0; plane < format.planes(); plane++)
		std::ranges::copy(
			repacked(from_hex(planes[plane]), glass, pages_1bit, plane_format(dots)),
			dots.row(0, plane));
	return dots;
}

glass_record parse_record(std::string_view text, const frame_format &without_red,
			  const ink_palette &palette)
{
	std::string_view rest = text;
	const auto number = [&](std::string_view key, std::int64_t min, std::int64_t max) {
		return stored_number(take_value(rest, key), min, max);
	};
	glass_record record;

	const auto format = number("glassd-state", 1, 9999);
	if (format > inks_format)
		fail("it has format {}, from a later glassd", format);

	record.model = take_value(rest, "model");
	const int width = number("width", 1, max_record_side);
	const int height = number("height", 1, max_record_side);
	record.complete = number("complete", 0, 1);
	record.partials = number("partials", 0, max_count);
	record.full_at = seconds(number("full-at", 0, max_time));
	if (const std::string_view guessed = take_value(rest, "guessed"); guessed != "no")
		record.guessed =
			celsius{ static_cast<int>(stored_number(guessed, -300'000, 300'000)) };
	const std::string_view picture = take_value(rest, "picture");
	const bool in_inks = format == inks_format;
	const std::string_view second =
		format > 1 ? take_value(rest, in_inks ? "inks" : "red") : "no";
	std::optional<std::array<std::string_view, 2>> beneath;

	if (format > 2) {
		record.ended_at = seconds(number("ended-at", 0, max_time));
		record.hasty = number("hasty", 0, max_count);
		record.settings = number("settings", 0, UINT32_MAX);
		record.seal = take_value(rest, "sealed");
		if (rest.starts_with("drawn-at "))
			record.drawn_at = seconds(number("drawn-at", 0, max_time));
		if (rest.starts_with("beneath "))
			beneath = { take_value(rest, "beneath"),
				    in_inks ? second : take_value(rest, "beneath-red") };
	} else {
		record.ended_at = record.full_at;
		record.seal = glass_record::sealed_anywhere;
	}
	if (rest != checksum_line(text.substr(0, text.size() - rest.size())))
		fail("it is damaged: the checksum is wrong");

	const auto frame_of = [&](const std::array<std::string_view, 2> &lines) {
		if (in_inks)
			return frame_of_inks(lines[0], lines[1], { width, height }, palette);
		return stored_frame(lines, { width, height },
				    second == "no" ? without_red : rows_red);
	};

	record.picture = frame_of({ picture, second });
	if (beneath)
		record.beneath = frame_of(*beneath);
	return record;
}

} // namespace glassd
