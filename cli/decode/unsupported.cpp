// SPDX-License-Identifier: MIT
#include "decode/unsupported.h"

#include <strings.h>

#include "base/error.h"
#include "decode/bytes.h"
#include "decode/tiff_directory.h"

namespace glassd {

using namespace std::string_view_literals;

namespace {

struct foreign_kind {
	const char *name;
	const char *remedy = "convert it to PNG or JPEG";
};

struct file_signature {
	u64 at;
	std::string_view magic;
	foreign_kind kind;
};

} // namespace

static constexpr foreign_kind raw_file = { "a camera's raw file", "export it as JPEG" };
static constexpr foreign_kind video_file = {
	"a video", "take a frame from it, as with ffmpeg -i FILE -frames:v 1 frame.png"
};
static constexpr foreign_kind pdf_file = {
	"a PDF", "draw a page of it, as with pdftoppm -png -singlefile FILE page"
};
static constexpr foreign_kind web_page = {
	"a web page", "take a screenshot of it, or fetch the picture by its own address"
};
static constexpr const char *unpack_first = "unpack it first";

/* The first match counts. */
static constexpr file_signature foreign_signatures[] = {
	{ 0, "\xff\x0a", { "a JPEG XL picture" } },
	{ 4, "JXL \r\n", { "a JPEG XL picture" } },
	{ 0, "\xff\x4f\xff\x51", { "a JPEG 2000 picture" } },
	{ 4, "jP  \r\n", { "a JPEG 2000 picture" } },
	{ 0, "II\xbc", { "a JPEG XR picture" } },
	{ 0, "8BPS", { "a Photoshop document (PSD)", "export it as PNG" } },
	{ 0, "gimp xcf", { "a GIMP document (XCF)", "export it as PNG" } },
	{ 0, "qoif", { "a QOI picture" } },
	{ 0, "icns", { "an Apple icon (ICNS)" } },
	{ 0, "DDS ", { "a DDS texture" } },
	{ 0, "v/1\x01", { "an OpenEXR picture" } },
	{ 0, "#?RADIANCE", { "a Radiance HDR picture" } },
	{ 0, "PF\n", { "a floating-point picture (PFM)" } },
	{ 0, "Pf\n", { "a floating-point picture (PFM)" } },
	{ 0, "P7 332", { "an XV thumbnail" } },
	{ 0, "/* XPM */", { "an XPM picture" } },
	{ 0, "\x8aMNG", { "an MNG animation", "convert it to GIF or WebP" } },
	{ 8, "\0\0\0\4CgBI"sv, { "Apple's own variant of PNG (CgBI)", "export it again as PNG" } },
	{ 0, "%PDF-", pdf_file },
	{ 0, "%!PS", { "a PostScript document", "convert it to PNG or SVG" } },
	{ 0, "\xc5\xd0\xd3\xc6", { "a PostScript document", "convert it to PNG or SVG" } },
	{ 0, "PK\3\4", { "a ZIP archive or an office document", "take the picture out of it" } },
	{ 0, "\xfd\x37zXZ", { "a file that is packed with xz", unpack_first } },
	{ 0, "\x28\xb5\x2f\xfd", { "a file that is packed with zstd", unpack_first } },
	{ 0, "II*\0\x10\0\0\0CR"sv, raw_file }, /* Canon */
	{ 4, "ftypcrx ", raw_file },
	{ 6, "HEAPCCDR", raw_file },
	{ 0, "FUJIFILMCCD-RAW", raw_file },
	{ 0, "IIRO", raw_file }, /* Olympus */
	{ 0, "IIRS", raw_file },
	{ 0, "MMOR", raw_file },
	{ 0, "IIU\0"sv, raw_file }, /* Panasonic */
	{ 0, "\0MRM"sv, raw_file }, /* Minolta */
	{ 0, "FOVb", raw_file },    /* Sigma */
	{ 4, "ftypM4A ", { "a sound recording", "name a picture instead" } },
	{ 4, "ftyp", video_file }, /* MP4 and QuickTime */
	{ 4, "moov", video_file },
	{ 0, "\x1a\x45\xdf\xa3", video_file }, /* Matroska and WebM */
	{ 8, "AVI LIST", video_file },
	{ 0, "FLV\1", video_file },
	{ 0, "\x30\x26\xb2\x75", video_file }, /* WMV */
	{ 28, "\x80theora", video_file },
	{ 0, "\0\0\1\xba"sv, video_file }, /* MPEG */
	{ 0, "\0\0\1\xb3"sv, video_file },
	{ 0, "\x47\x40\x00\x10"sv, video_file },
	{ 0, "\x47\x40\x11\x10", video_file },
	{ 0, "\0\0\1\0"sv, { "a Windows icon (ICO)" } },
};

void fail_unsupported(std::string_view kind, std::string_view remedy)
{
	fail("this is {}, which is not supported; {}", kind, remedy);
}

static bool holds_sensor_data(const tiff_directory &tags)
{
	constexpr u64 colour_filter_array = 32803;
	constexpr u64 linear_raw = 34892;
	const std::optional<u64> meaning = tags.value(tiff_tag::photometric);

	return meaning == colour_filter_array || meaning == linear_raw;
}

/* Read as a TIFF, most would give their thumbnail for the picture. */
static bool is_raw_tiff(std::string_view file)
{
	constexpr u64 most_children = 8;
	const tiff_directory first(file);

	if (first.value(tiff_tag::dng_version) || holds_sensor_data(first))
		return true;
	for (u64 i = 0; i < most_children; i++) {
		const std::optional<tiff_directory> child = first.child(i);

		if (child && holds_sensor_data(*child))
			return true;
	}
	return false;
}

/* It may hold an <svg>, and is what a server sends in place of a picture that is not there. */
static bool is_web_page(std::string_view file)
{
	const std::string_view text = bytes_at(file, file.find_first_not_of("\xef\xbb\xbf \t\r\n"));
	const auto opens_with = [&](std::string_view tag) {
		return text.size() >= tag.size() &&
		       !strncasecmp(text.data(), tag.data(), tag.size());
	};

	return opens_with("<!doctype html") || opens_with("<html");
}

void refuse_unsupported_format(std::string_view file)
{
	for (const auto &[at, magic, kind] : foreign_signatures)
		if (bytes_at(file, at).starts_with(magic))
			fail_unsupported(kind.name, kind.remedy);
	if (is_raw_tiff(file))
		fail_unsupported(raw_file.name, raw_file.remedy);
	if (is_web_page(file))
		fail_unsupported(web_page.name, web_page.remedy);
}

static bool is_among(u64 value, std::initializer_list<u64> values)
{
	return std::ranges::find(values, value) != values.end();
}

/* What TIFFRGBAImageOK() and the routines behind it take, with the codecs of Debian's build. */
void refuse_unsupported_tiff(std::string_view file)
{
	enum : u64 { white_is_zero, black_is_zero, rgb, palette, cmyk = 5, ycbcr, cielab = 8 };
	constexpr u64 floating_point = 3;
	const tiff_directory tags(file);
	const u64 bits = tags.value(tiff_tag::bits_per_sample).value_or(1);
	const u64 compression = tags.value(tiff_tag::compression).value_or(1);
	const u64 model = tags.value(tiff_tag::photometric).value_or(black_is_zero);
	const bool deep_is_read = is_among(model, { white_is_zero, black_is_zero, rgb });
	const bool shallow_is_read = is_among(model, { white_is_zero, black_is_zero, palette });

	if (tags.value(tiff_tag::sample_format) == floating_point)
		fail_unsupported("a TIFF of floating-point samples");
	if (!is_among(compression,
		      { 1,     2,     3,     4,	    5,	   6,	  7,	 8,	32766, 32771, 32773,
			32809, 32909, 32946, 34661, 34676, 34677, 34887, 34925, 50000, 50001 }))
		fail_unsupported(fmt::format("a TIFF with compression {}", compression));
	if (!is_among(model, { white_is_zero, black_is_zero, rgb, palette, cmyk, ycbcr, cielab }))
		fail_unsupported(fmt::format("a TIFF with colour model {}", model));
	if (bits == 8 || (bits == 16 && deep_is_read))
		return;
	if (!is_among(bits, { 1, 2, 4 }) || !shallow_is_read)
		fail_unsupported(fmt::format("a TIFF of {} bits a sample", bits));
}

} // namespace glassd
