// SPDX-License-Identifier: MIT
#include "picture/encode.h"

#include <png.h>
#include <strings.h>
#include <unistd.h>

#include <cstdio>

#include "base/error.h"
#include "base/log.h"
#include "base/owned.h"
#include "command/options.h"
#include "decode/decode.h"

namespace glassd {

namespace {

enum class encoding { png, ppm, pgm, pbm };

/* The enlarged glass, a row at a time: all of it could take 400 MB. */
class enlargement {
public:
	enlargement(const glass &shown, const picture_file &file)
		: shown_(file.colour ? shown : glass{ shown.dots }), scale_(file.scale),
		  grid_(file.colour && file.scale >= 3)
	{
	}

	size extent() const { return { shown_.dots.width * scale_, shown_.dots.height * scale_ }; }

	/* With 1, 8 or 24 bits for a pixel. At 1 bit, a set one is dark. */
	std::string_view row(int y, int bits);

private:
	bool is_gap(int at) const { return grid_ && at % scale_ == scale_ - 1; }

	const glass shown_;
	const int scale_;
	const bool grid_;
	std::string bytes_;
};

} // namespace

/* The rows are asked for in order, and most repeat the one before. */
std::string_view enlargement::row(int y, int bits)
{
	const int width = extent().width;

	if (y % scale_ != 0 && !is_gap(y))
		return bytes_;
	bytes_.assign((width * bits + 7) / 8, 0);
	for (int x = 0; x < width; x++) {
		const u8 grey = shown_.dots.at(x / scale_, y / scale_);

		if (bits == 24) {
			const u32 colour =
				shown_.colour_at(x / scale_, y / scale_, is_gap(x) || is_gap(y));

			for (int i = 0; i < 3; i++)
				bytes_[3 * x + i] = static_cast<char>(colour >> (16 - 8 * i));
		} else if (bits == 8) {
			bytes_[x] = static_cast<char>(grey);
		} else if (grey < 128) {
			bytes_[x / 8] = static_cast<char>(bytes_[x / 8] | 0x80 >> x % 8);
		}
	}
	return bytes_;
}

static bool write_pnm(enlargement &large, encoding format, std::FILE *out)
{
	const auto [width, height] = large.extent();
	const int bits = format == encoding::ppm ? 24 : format == encoding::pgm ? 8 : 1;

	if (bits == 1)
		std::fprintf(out, "P4\n%d %d\n", width, height);
	else
		std::fprintf(out, "P%d\n%d %d\n255\n", bits == 8 ? 5 : 6, width, height);
	for (int y = 0; y < height && !std::ferror(out); y++) {
		const std::string_view row = large.row(y, bits);

		std::fwrite(row.data(), 1, row.size(), out);
	}
	return !std::ferror(out);
}

/* libpng reports errors by longjmp(), so nothing in here needs destroying. */
static bool write_png_rows(png_structp png, png_infop info, enlargement &large, bool coloured)
{
	if (setjmp(png_jmpbuf(png)))
		return false;
	png_set_IHDR(png, info, large.extent().width, large.extent().height, 8,
		     coloured ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
		     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
	png_write_info(png, info);
	for (int y = 0; y < large.extent().height; y++)
		png_write_row(png,
			      reinterpret_cast<const u8 *>(large.row(y, coloured ? 24 : 8).data()));
	png_write_end(png, info);
	return true;
}

static bool write_png(enlargement &large, bool coloured, std::FILE *out)
{
	const auto quietly = [](png_structp png, png_const_charp) { png_longjmp(png, 1); };
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, quietly, nullptr);
	png_infop info = png_create_info_struct(png);

	png_init_io(png, out);

	const bool written = info && write_png_rows(png, info, large, coloured);
	png_destroy_write_struct(&png, &info);
	return written;
}

static encoding encoding_of(const std::string &path)
{
	static constexpr choice<encoding> endings[] = { { ".png", encoding::png },
							{ ".ppm", encoding::ppm },
							{ ".pgm", encoding::pgm },
							{ ".pbm", encoding::pbm } };

	if (path == "-")
		return encoding::png;
	for (const auto &[ending, format] : endings)
		if (path.size() >= 4 && strncasecmp(&path[path.size() - 4], ending.data(), 4) == 0)
			return format;
	fail("cannot tell which format '{}' should have; end the name in .ppm, .png, .pbm or .pgm",
	     path);
}

static std::FILE *open_output(const std::string &path)
{
	if (path != "-")
		return std::fopen(path.c_str(), "we");
	if (isatty(STDOUT_FILENO))
		fail("a PNG would garble this terminal; redirect it, or use glassctl watch --once");
	return fdopen(dup(STDOUT_FILENO), "w");
}

void save_picture(glass shown, const picture_file &file)
{
	/* So that whatever is saved can be shown again. */
	if (u64{ shown.dots.count() } * file.scale * file.scale > max_picture_pixels)
		fail("at a scale of {}, the picture is over the limit of {} pixels; choose a "
		     "smaller one",
		     file.scale, max_picture_pixels);

	const encoding format = encoding_of(file.path);
	const bool grey = format == encoding::pgm || format == encoding::pbm;

	if (grey && file.colour)
		fail("{} cannot hold colours; with --colour, end the name in .png or .ppm",
		     file.path);
	if (grey && shown.dots.kind == colours::rgb) {
		if (has_colour(shown.dots))
			log_warning("{} cannot hold colours, and has only their lightness; end the "
				    "name in .png or .ppm to keep them",
				    file.path);
		shown.dots = shown.lightness();
	}
	if (file.colour)
		shown.dots = shown.looks();
	if (grey && has_colour(shown.dots))
		log_warning("{} cannot hold red, and has those dots dark; end the name in .png or "
			    ".ppm to keep it",
			    file.path);

	enlargement large(shown, file);
	const owned<std::FILE, std::fclose> out(open_output(file.path));
	const bool written =
		out && (format == encoding::png
				? write_png(large, file.colour || shown.dots.kind != colours::grey,
					    out.get())
				: write_pnm(large, format, out.get()));

	if (!written || std::fflush(out.get()) != 0)
		fail_errno(errno, "cannot write {}",
			   file.path == "-" ? "standard output" : file.path);
}

option scale_option(picture_file &file)
{
	return integer_option("--scale", file.scale, 1, 32, "Pixels to a dot's side (1)");
}

option colour_option(picture_file &file)
{
	return flag_option("--colour,--color", file.colour, "In the glass's own colours");
}

} // namespace glassd
