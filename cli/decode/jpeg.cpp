// SPDX-License-Identifier: MIT
#include <algorithm>
#include <csetjmp>
#include <cstdio>

#include <jpeglib.h>

#include <jerror.h>
#include <libexif/exif-data.h>

#include "base/error.h"
#include "base/owned.h"
#include "decode/formats.h"

namespace glassd {

/* A progressive file is held whole, and each of its scans costs a pass over that. */
static constexpr long max_jpeg_memory = 256 << 20;
static constexpr int max_jpeg_scans = 100;

namespace {

/* libjpeg's errors leave by longjmp(), so everything that needs destroying lives here. */
struct jpeg_decoder {
	jpeg_decompress_struct jpeg = {};
	jpeg_error_mgr errors = {};
	jpeg_progress_mgr progress = {};
	std::jmp_buf escape = {};
	char problem[JMSG_LENGTH_MAX] = {};
	std::vector<u8> line;
	cutout picture;
	int orientation = 1;

	~jpeg_decoder() { jpeg_destroy_decompress(&jpeg); }
};

} // namespace

[[noreturn]] static void on_jpeg_error(j_common_ptr jpeg)
{
	auto *decoder = static_cast<jpeg_decoder *>(jpeg->client_data);

	jpeg->err->format_message(jpeg, decoder->problem);
	std::longjmp(decoder->escape, 1);
}

/* libjpeg only warns of lost data, and makes up the rest of the picture. */
static void on_jpeg_message(j_common_ptr jpeg, int level)
{
	const int code = jpeg->err->msg_code;
	const bool harmless = code == JWRN_EXTRANEOUS_DATA || code == JWRN_JFIF_MAJOR ||
			      code == JWRN_ADOBE_XFORM || code == JWRN_NOT_SEQUENTIAL;

	if (level < 0 && !harmless)
		on_jpeg_error(jpeg);
}

static void on_jpeg_progress(j_common_ptr jpeg)
{
	auto *decoder = static_cast<jpeg_decoder *>(jpeg->client_data);

	if (decoder->jpeg.input_scan_number > max_jpeg_scans)
		std::longjmp(decoder->escape, 1);
}

static int exif_orientation(jpeg_saved_marker_ptr marker)
{
	for (; marker; marker = marker->next) {
		const owned<ExifData, exif_data_unref> exif(
			exif_data_new_from_data(marker->data, marker->data_length));
		const ExifEntry *entry =
			exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION)
			     : nullptr;

		if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
			return exif_get_short(entry->data, exif_data_get_byte_order(exif.get()));
	}
	return 1;
}

/* Adobe's files, and so nearly all, store 255 for no ink. */
static void store_cmyk(cutout &picture, int x, int y, const u8 *inks, bool adobe)
{
	const auto light = [&](int ink) { return adobe ? inks[ink] : 255 - inks[ink]; };
	const auto left = [&](int ink) -> u8 { return (light(ink) * light(3) + 127) / 255; };

	picture.store(x, y, left(0), left(1), left(2));
}

static void read_jpeg(jpeg_decoder &decoder, std::string_view file, const decode_options &options)
{
	jpeg_decompress_struct &jpeg = decoder.jpeg;

	jpeg_create_decompress(&jpeg);
	jpeg.mem->max_memory_to_use = max_jpeg_memory;
	jpeg.progress = &decoder.progress;
	jpeg_mem_src(&jpeg, reinterpret_cast<const u8 *>(file.data()), file.size());
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	check_picture_size(jpeg.image_width, jpeg.image_height);
	decoder.orientation = exif_orientation(jpeg.marker_list);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0);

	/* Shrinking inside the inverse DCT spares most of the work on a photograph. */
	const unsigned detail = 2 * std::max(options.dots.width, options.dots.height);
	const unsigned side = std::min(jpeg.image_width, jpeg.image_height);
	while (detail && jpeg.scale_denom < 8 && side / (2 * jpeg.scale_denom) >= detail)
		jpeg.scale_denom *= 2;

	const bool cmyk = jpeg.out_color_space == JCS_CMYK;
	if (!cmyk)
		jpeg.out_color_space = options.kind == colours::grey ? JCS_GRAYSCALE : JCS_RGB;
	jpeg_start_decompress(&jpeg);

	const int width = jpeg.output_width, height = jpeg.output_height;
	const bool grey = jpeg.output_components == 1;
	decoder.picture = cutout({ width, height }, options.kind);
	decoder.line.resize(std::size_t{ 4 } * width);

	for (int y = 0; y < height; y++) {
		u8 *pixel = grey ? decoder.picture.colour.row(y) : decoder.line.data();

		jpeg_read_scanlines(&jpeg, &pixel, 1);
		for (int x = 0; !grey && x < width; x++, pixel += jpeg.output_components) {
			if (cmyk)
				store_cmyk(decoder.picture, x, y, pixel, jpeg.saw_Adobe_marker);
			else
				decoder.picture.store(x, y, pixel[0], pixel[1], pixel[2]);
		}
	}
}

/* Apart from the decoder's owner, whose locals a longjmp() would leave undefined. */
static void run_jpeg_decoder(jpeg_decoder &decoder, std::string_view file,
			     const decode_options &options)
{
	if (setjmp(decoder.escape)) {
		if (decoder.errors.msg_code == JERR_OUT_OF_MEMORY)
			throw std::bad_alloc();
		if (decoder.errors.msg_code == JERR_NO_BACKING_STORE)
			fail("this JPEG is over the limit of {} MiB to decode; scale it down first",
			     max_jpeg_memory >> 20);
		if (decoder.jpeg.input_scan_number > max_jpeg_scans)
			fail("this JPEG is over the limit of {} scans; export it again",
			     max_jpeg_scans);
		fail_broken("JPEG", decoder.problem);
	}
	read_jpeg(decoder, file, options);
}

cutout decode_jpeg(std::string_view file, const decode_options &options)
{
	jpeg_decoder decoder;

	decoder.jpeg.err = jpeg_std_error(&decoder.errors);
	decoder.jpeg.client_data = &decoder;
	decoder.errors.error_exit = on_jpeg_error;
	decoder.errors.emit_message = on_jpeg_message;
	decoder.progress.progress_monitor = on_jpeg_progress;
	run_jpeg_decoder(decoder, file, options);
	jpeg_abort_decompress(
		&decoder.jpeg); /* frees the coefficients before the picture is copied */
	decoder.picture.set_upright(decoder.orientation);
	return std::move(decoder.picture);
}

} // namespace glassd
