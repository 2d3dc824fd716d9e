// SPDX-License-Identifier: MIT
#include "decode/orientation.h"

#include <charconv>

#include "decode/bytes.h"
#include "decode/inflate.h"
#include "decode/tiff_directory.h"

namespace glassd {

using namespace std::string_view_literals;

std::optional<int> exif_orientation(std::string_view exif)
{
	while (exif.starts_with("Exif"))
		exif = bytes_at(exif, 6);

	const std::optional<u64> code = tiff_directory(exif).value(tiff_tag::orientation);

	if (!code)
		return std::nullopt;
	return *code >= 1 && *code <= 8 ? *code : 1;
}

static int xmp_orientation(std::string_view xmp)
{
	for (const std::string_view mark :
	     { "tiff:Orientation=\"", "tiff:Orientation='", "tiff:Orientation>" }) {
		const std::size_t at = xmp.find(mark);
		const int digit = at == xmp.npos ? 0 : byte_at(xmp, at + mark.size());

		if (digit >= '1' && digit <= '8')
			return digit - '0';
	}
	return 1;
}

int orientation_of(std::string_view exif, std::string_view xmp)
{
	return exif_orientation(exif).value_or(xmp_orientation(xmp));
}

static std::string_view after_first(std::string_view text, char end)
{
	const std::size_t at = text.find(end);

	return at == text.npos ? "" : text.substr(at + 1);
}

/* From the name of a tEXt, zTXt or iTXt chunk on. Any such text may inflate to gigabytes. */
static std::string png_chunk_text(std::string_view chunk)
{
	constexpr std::size_t most = 256 << 10;
	std::string_view text = after_first(chunk, '\0');

	if (chunk.starts_with("tEXt"))
		return std::string(bytes_at(text, 0, most));
	if (chunk.starts_with("zTXt"))
		return inflated_start(bytes_at(text, 1), most);

	const bool packed = byte_at(text, 0);

	text = after_first(bytes_at(text, 2), '\0'); /* the language */
	text = after_first(text, '\0');		     /* the keyword in that language */
	return packed ? inflated_start(text, most) : std::string(bytes_at(text, 0, most));
}

/* ImageMagick's way: a blank line, a name, a length, and then lines of hex. */
static std::string raw_profile_bytes(std::string_view text)
{
	std::string bytes;

	for (int line = 0; line < 3; line++)
		text = after_first(text, '\n');
	while (text.size() >= 2) {
		u8 byte = 0;
		const bool pair =
			std::from_chars(text.data(), text.data() + 2, byte, 16).ec == std::errc();

		if (pair)
			bytes.push_back(byte);
		text.remove_prefix(pair ? 2 : 1);
	}
	return bytes;
}

/* libpng reaches a chunk that follows the pixels only if all before it is sound. */
int png_orientation(std::string_view file)
{
	std::string_view exif, profile, xmp;

	for (u64 at = 8; at < file.size(); at += 12 + big_endian(file, at, 4)) {
		const std::string_view chunk = bytes_at(file, at + 4, 4 + big_endian(file, at, 4));
		const std::string_view name = bytes_at(chunk, 0, 4);
		const std::string_view body = bytes_at(chunk, 4);
		const bool text = name == "tEXt" || name == "zTXt" || name == "iTXt";

		if (name == "IEND")
			break;
		if (name == "eXIf" && exif.empty())
			exif = body;
		if (text && body.starts_with("Raw profile type exif\0"sv))
			profile = chunk;
		if (text && body.starts_with("XML:com.adobe.xmp\0"sv))
			xmp = chunk;
	}
	if (exif.empty())
		return orientation_of(raw_profile_bytes(png_chunk_text(profile)),
				      png_chunk_text(xmp));
	return orientation_of(exif, png_chunk_text(xmp));
}

size as_stored(size upright, int orientation)
{
	return orientation > 4 ? size{ upright.height, upright.width } : upright;
}

} // namespace glassd
