// SPDX-License-Identifier: MIT
#include <png.h>

#include <new>

#include "decode/formats.h"
#include "decode/orientation.h"

namespace glassd {

namespace {

/* libpng reports errors by longjmp(), so everything that needs destroying lives here. */
struct png_decoder {
	std::string_view unread;
	std::string problem;
	png_structp png = nullptr;
	png_infop info = nullptr;
	std::vector<u8> rgba;
	cutout picture;

	~png_decoder() { png_destroy_read_struct(&png, &info, nullptr); }
};

} // namespace

static void on_png_error(png_structp png, png_const_charp message)
{
	static_cast<png_decoder *>(png_get_error_ptr(png))->problem = message;
	png_longjmp(png, 1);
}

static void on_png_read(png_structp png, png_bytep out, std::size_t length)
{
	std::string_view &unread = static_cast<png_decoder *>(png_get_io_ptr(png))->unread;

	if (unread.size() < length)
		png_error(png, "it ends too soon");
	unread.remove_prefix(unread.copy(reinterpret_cast<char *>(out), length));
}

/* Reads the pixels from `first` at every `step`: all of them, or one pass of an interlaced file. */
static void read_png_pass(png_decoder &decoder, size first, size step)
{
	const size picture = decoder.picture.extent();

	if (first.width >= picture.width)
		return;
	for (int y = first.height; y < picture.height; y += step.height) {
		const u8 *pixel = decoder.rgba.data();

		png_read_row(decoder.png, decoder.rgba.data(), nullptr);
		for (int x = first.width; x < picture.width; x += step.width, pixel += 4)
			decoder.picture.store(x, y, pixel[0], pixel[1], pixel[2], pixel[3]);
	}
}

static void read_png(png_decoder &decoder, colours kind)
{
	png_structp png = decoder.png;

	png_set_read_fn(png, &decoder, on_png_read);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* ours have a better message */
	/* Skips text, profiles and the like, which can inflate to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
	png_read_info(png, decoder.info);

	const u32 width = png_get_image_width(png, decoder.info);
	const u32 height = png_get_image_height(png, decoder.info);
	check_picture_size(width, height);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, decoder.info);
	decoder.rgba.resize(png_get_rowbytes(png, decoder.info));
	decoder.picture = cutout({ static_cast<int>(width), static_cast<int>(height) }, kind);

	if (png_get_interlace_type(png, decoder.info) == PNG_INTERLACE_NONE) {
		read_png_pass(decoder, { 0, 0 }, { 1, 1 });
		return;
	}
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
		read_png_pass(decoder, { PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass) },
			      { PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass) });
}

/* Apart from the decoder's owner, whose locals a longjmp() would leave undefined. */
static void run_png_decoder(png_decoder &decoder, colours kind)
{
	if (setjmp(png_jmpbuf(decoder.png)))
		fail_broken("PNG", decoder.problem);
	read_png(decoder, kind);
}

cutout decode_png(std::string_view file, const decode_options &options)
{
	png_decoder decoder = { file };

	decoder.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &decoder, on_png_error,
					     [](png_structp, png_const_charp) {});
	decoder.info = png_create_info_struct(decoder.png);
	if (!decoder.info)
		throw std::bad_alloc();
	run_png_decoder(decoder, options.kind);
	decoder.picture.set_upright(png_orientation(file));
	return std::move(decoder.picture);
}

} // namespace glassd
