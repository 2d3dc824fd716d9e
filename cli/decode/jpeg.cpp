// SPDX-License-Identifier: MIT
#include <algorithm>
#include <csetjmp>
#include <cstdio>
#include <list>

#include <jpeglib.h>

#include <jerror.h>

#include "base/error.h"
#include "decode/formats.h"
#include "decode/jpeg_blocks.h"
#include "decode/jpeg_shortcuts.h"
#include "decode/orientation.h"

namespace glassd {

/* A progressive file is held whole, and each of its scans costs a pass over that. */
static constexpr long max_jpeg_memory = 256 << 20;
static constexpr int max_jpeg_scans = 100;

/* Packing its coefficients adds a fifth to the time, so those of a phone's 12 megapixels are not.
 */
static constexpr u64 max_unpacked_memory = 40 << 20;

namespace {

/* libjpeg's errors leave by longjmp(), so everything that needs destroying lives here. */
struct jpeg_decoder {
	jpeg_decompress_struct jpeg = {};
	jpeg_error_mgr errors = {};
	jpeg_progress_mgr progress = {};
	std::jmp_buf escape = {};
	char problem[JMSG_LENGTH_MAX] = {};
	std::vector<u8> line;
	std::list<sparse_blocks> channels;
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

static jvirt_barray_ptr on_jpeg_request(j_common_ptr jpeg, int, boolean, JDIMENSION across,
					JDIMENSION down, JDIMENSION)
{
	std::list<sparse_blocks> &channels =
		static_cast<jpeg_decoder *>(jpeg->client_data)->channels;
	sparse_blocks *blocks = nullptr;

	try {
		blocks = &channels.emplace_back(across, down);
	} catch (const std::bad_alloc &) {
		blocks = nullptr;
	}
	if (!blocks)
		ERREXIT(jpeg, JERR_OUT_OF_MEMORY);
	return reinterpret_cast<jvirt_barray_ptr>(blocks);
}

static JBLOCKARRAY on_jpeg_access(j_common_ptr jpeg, jvirt_barray_ptr blocks, JDIMENSION first,
				  JDIMENSION count, boolean writable)
{
	JBLOCKARRAY rows = reinterpret_cast<sparse_blocks *>(blocks)->open(first, count, writable);

	if (!rows)
		ERREXIT(jpeg, JERR_OUT_OF_MEMORY);
	return rows;
}

/* A file over the limit is left for libjpeg to refuse. */
static void pack_coefficients_if_many(jpeg_decompress_struct &jpeg)
{
	u64 bytes = 0;

	for (const jpeg_component_info &info : std::span(jpeg.comp_info, jpeg.num_components))
		bytes += u64{ sizeof(JBLOCK) } * info.width_in_blocks * info.height_in_blocks;
	if (bytes <= max_unpacked_memory || bytes > max_jpeg_memory)
		return;
	jpeg.mem->request_virt_barray = on_jpeg_request;
	jpeg.mem->access_virt_barray = on_jpeg_access;
}

static int jpeg_orientation(jpeg_saved_marker_ptr marker)
{
	for (; marker; marker = marker->next) {
		const std::string_view data(reinterpret_cast<const char *>(marker->data),
					    marker->data_length);

		if (const std::optional<int> orientation = exif_orientation(data))
			return *orientation;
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

/* Takes in the scans of a progressive file until the rest would not show. */
static void read_jpeg_scans(jpeg_decompress_struct &jpeg)
{
	for (;;) {
		const int reached = jpeg_consume_input(&jpeg);

		on_jpeg_progress(reinterpret_cast<j_common_ptr>(&jpeg));
		if (reached == JPEG_REACHED_EOI)
			break;
		if (reached == JPEG_SCAN_COMPLETED && can_skip_later_scans(jpeg)) {
			/* It would guess at the bits that were skipped, which takes long. */
			jpeg.do_block_smoothing = FALSE;
			break;
		}
	}
	jpeg_start_output(&jpeg, jpeg.input_scan_number);
}

static void read_jpeg_row(jpeg_decoder &decoder, int y)
{
	jpeg_decompress_struct &jpeg = decoder.jpeg;
	cutout &picture = decoder.picture;
	const bool grey = jpeg.out_color_space == JCS_GRAYSCALE;
	u8 *line = grey ? picture.colour.row(y) : decoder.line.data();

	jpeg_read_scanlines(&jpeg, &line, 1);
	if (jpeg.out_color_space == JCS_RGB)
		picture.store_row(y, line);
	if (jpeg.out_color_space == JCS_CMYK)
		for (int x = 0; x < picture.colour.width; x++)
			store_cmyk(picture, x, y, line + 4 * x, jpeg.saw_Adobe_marker);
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
	decoder.orientation = jpeg_orientation(jpeg.marker_list);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0);

	const size dots = as_stored(options.dots, decoder.orientation);

	jpeg.scale_denom = jpeg_shrink_factor(jpeg, dots, options.fill);
	jpeg.buffered_image = jpeg.progressive_mode;
	if (jpeg.out_color_space != JCS_CMYK)
		jpeg.out_color_space = options.kind == colours::grey ? JCS_GRAYSCALE : JCS_RGB;
	if (jpeg.scale_denom > 1)
		pack_coefficients_if_many(jpeg);
	jpeg_start_decompress(&jpeg);
	if (jpeg.buffered_image)
		read_jpeg_scans(jpeg);

	const int width = jpeg.output_width, height = jpeg.output_height;

	decoder.picture = cutout({ width, height }, options.kind);
	decoder.line.resize(std::size_t{ 4 } * width);
	for (int y = 0; y < height; y++)
		read_jpeg_row(decoder, y);
}

static void refuse_unsupported_jpeg(const jpeg_error_mgr &errors)
{
	constexpr int jpeg_ls_frame = 0xf7;
	const int detail = errors.msg_parm.i[0];

	if (errors.msg_code == JERR_BAD_PRECISION && detail >= 2 && detail <= 16)
		fail_unsupported(fmt::format("a JPEG of {} bits a sample", detail),
				 "convert it to PNG, or to a JPEG of 8 bits");
	if (errors.msg_code == JERR_SOF_UNSUPPORTED)
		fail_unsupported("a lossless or hierarchical JPEG", "convert it to PNG");
	if (errors.msg_code == JERR_UNKNOWN_MARKER && detail == jpeg_ls_frame)
		fail_unsupported("a JPEG-LS picture", "convert it to PNG");
	if (errors.msg_code == JERR_CONVERSION_NOTIMPL ||
	    errors.msg_code == JERR_FRACT_SAMPLE_NOTIMPL)
		fail_unsupported("a JPEG with unusual channels", "convert it to PNG");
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
		refuse_unsupported_jpeg(decoder.errors);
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

	/* The coefficients are freed before the picture is copied. */
	jpeg_abort_decompress(&decoder.jpeg);
	decoder.channels.clear();
	decoder.picture.set_upright(decoder.orientation);
	return std::move(decoder.picture);
}

} // namespace glassd
