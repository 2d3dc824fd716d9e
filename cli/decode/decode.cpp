// SPDX-License-Identifier: MIT
#include "decode/decode.h"

#include <unistd.h>

#include <optional>

#include "base/error.h"
#include "base/file.h"
#include "decode/formats.h"
#include "decode/heif_boxes.h"
#include "decode/inflate.h"
#include "decode/tiff_directory.h"

namespace glassd {

/* With a progressive JPEG's 256 MiB of coefficients, the limits keep glassctl under 512 MB. */
static constexpr std::size_t max_picture_file = 64 << 20;
static constexpr u64 max_picture_side = 32768;
static constexpr u64 max_frames = 2000;
static constexpr u64 max_animation_pixels = 8 * max_picture_pixels;

std::string read_picture(const std::string &path)
{
	if (path == "-" && isatty(STDIN_FILENO))
		fail("standard input is a terminal; pipe a picture in, or name its file");
	try {
		return path == "-" ? read_all(STDIN_FILENO, "standard input", max_picture_file)
				   : read_file(path, max_picture_file);
	} catch (const error &problem) {
		if (problem.code() == EFBIG)
			fail("{}; scale the picture down first", problem.what());
		throw;
	}
}

bool picture_size_allowed(u64 width, u64 height)
{
	return width && height && width <= max_picture_side && height <= max_picture_side &&
	       width * height <= max_picture_pixels;
}

void check_picture_size(u64 width, u64 height)
{
	if (!width || !height)
		fail("a picture of {}x{} pixels is empty; it needs at least one", width, height);
	if (!picture_size_allowed(width, height))
		fail("{}x{} pixels are over the limit of {} in all and {} a side; scale it down "
		     "first",
		     width, height, max_picture_pixels, max_picture_side);
}

void check_frame_count(u64 frames, size extent)
{
	if (frames > max_frames || frames * extent.width * extent.height > max_animation_pixels)
		fail("the animation is over the limit of {} frames and {} pixels in all; shorten "
		     "it, or scale it down first",
		     max_frames, max_animation_pixels);
}

void fail_broken(const char *format, std::string_view reason)
{
	if (errno == ENOMEM)
		throw std::bad_alloc();
	fail("this {} is broken ({}); fetch or export it again", format, reason);
}

/* The formats of text may open with comments. */
static constexpr std::size_t max_text_preamble = 64 << 10;

static bool mentions(std::string_view text, std::string_view word)
{
	return text.substr(0, max_text_preamble).find(word) != text.npos;
}

static bool is_svg(std::string_view text)
{
	return mentions(text, "<svg") || mentions(text, ":svg ");
}

/* Of all that may come in gzip, only .svgz is a picture. */
static cutout decode_gzip(std::string_view file, const decode_options &options)
{
	if (!is_svg(inflated_start(file, max_text_preamble)))
		fail_unsupported("a gzip file that holds no SVG", "unpack it first");
	return decode_svg(file, options);
}

static std::optional<decoded> decode_by_content(std::string_view file,
						const decode_options &options)
{
	if (is_heif(file))
		return decoded{ .first = decode_heif(file, options), .lossy = true };

	/* Before the rest, since some of these start as a PNG, a PNM or a TIFF does. */
	refuse_unsupported_format(file);

	if (file.starts_with("\x89PNG"))
		return decoded{ decode_png(file, options) };
	if (file.starts_with("\xff\xd8"))
		return decoded{ .first = decode_jpeg(file, options), .lossy = true };
	if (file.size() > 2 && file[0] == 'P' && file[1] >= '1' && file[1] <= '7')
		return decoded{ decode_pnm(file, options) };
	if (file.starts_with("GIF8"))
		return decode_gif(file, options);
	if (file.starts_with("RIFF") && file.size() > 12 && file.substr(8, 4) == "WEBP")
		return decode_webp(file, options);
	if (file.starts_with("BM"))
		return decoded{ decode_bmp(file, options) };
	if (is_tiff(file))
		return decoded{ decode_tiff(file, options) };
	if (file.starts_with("\x1f\x8b"))
		return decoded{ decode_gzip(file, options) };
	if (is_svg(file))
		return decoded{ decode_svg(file, options) };
	if (mentions(file, "#define") && mentions(file, "width") && mentions(file, "bits"))
		return decoded{ decode_xbm(file, options) };
	return std::nullopt;
}

decoded decode_picture(std::string_view file, const std::string &name,
		       const decode_options &options)
{
	errno = 0;
	try {
		if (auto picture = decode_by_content(file, options))
			return std::move(*picture);
	} catch (const error &problem) {
		fail("{}: {}", name, problem.what());
	}
	if (file.empty())
		fail("{} is empty; it should hold a {} picture", name, picture_formats);
	fail("{} is not a {} picture; convert it to one of those", name, picture_formats);
}

} // namespace glassd
