// SPDX-License-Identifier: MIT
#include <cmath>
#include <memory>
#include <system_error>

#include <libheif/heif.h>

#include "base/error.h"
#include "decode/bytes.h"
#include "decode/formats.h"
#include "decode/heavy_library.h"
#include "decode/heif_boxes.h"
#include "decode/thread_stacks.h"

namespace glassd {

/* The cores of a Pi. Each tile has a thread of libheif's and one of its codec's. */
static constexpr int tiles_at_once = 4;

namespace {

struct heif_format {
	const char *name;
	heif_compression_format compression;
	const char *plugin; /* Debian 13's package; in Debian 12 it is built in */
};

/* One channel of a decoded picture. */
struct heif_plane {
	const u8 *samples = nullptr;
	int stride = 0;
	int bits = 0;
};

} // namespace

static heif_format heif_format_of(std::string_view file)
{
	switch (heif_codec_of(file)) {
	case heif_codec::hevc:
		return { "HEIC", heif_compression_HEVC, "libheif-plugin-libde265" };
	case heif_codec::av1:
		return { "AVIF", heif_compression_AV1, "libheif-plugin-dav1d" };
	default:
		fail_unsupported("a HEIF with a codec other than HEVC and AV1");
	}
}

static void check_heif(const heavy_library &heif, const heif_error &result)
{
	if (result.code == heif_error_Ok)
		return;

	const std::string_view message = result.message;
	const std::string_view words = message.substr(0, message.find('\n'));

	if (result.subcode == heif_suberror_Security_limit_exceeded)
		fail("this {} is over a limit of libheif ({}); scale it down, or convert it to "
		     "JPEG",
		     heif.format(), words);
	if (result.code == heif_error_Memory_allocation_error)
		heif.refuse_as_too_large();
	if (errno != ENOMEM && (result.code == heif_error_Unsupported_feature ||
				result.code == heif_error_Unsupported_filetype ||
				result.code == heif_error_Plugin_loading_error))
		fail_unsupported(fmt::format("a variant of {} ({})", heif.format(), words));
	/* A codec's own threads may have run out of memory, and it does not say. */
	if (errno != ENOMEM && result.code == heif_error_Decoder_plugin_error)
		fail("this {} is broken, or needs more memory than is free ({}); fetch it again, "
		     "or scale it down",
		     heif.format(), words);
	heif.refuse(words);
}

static heif_plane plane_of(const heavy_library &heif, const heif_image *pixels,
			   heif_channel channel, size extent)
{
	heif_plane plane;

	plane.samples = FROM(heif, heif_image_get_plane_readonly)(pixels, channel, &plane.stride);
	plane.bits = FROM(heif, heif_image_get_bits_per_pixel_range)(pixels, channel);
	if (!plane.samples || plane.bits < 1 || plane.bits > 16 ||
	    FROM(heif, heif_image_get_width)(pixels, channel) < extent.width ||
	    FROM(heif, heif_image_get_height)(pixels, channel) < extent.height)
		heif.refuse("its channels do not match");
	return plane;
}

static u8 heif_sample(const heif_plane &plane, int x, int y)
{
	const u8 *row = plane.samples + static_cast<std::size_t>(y) * plane.stride;

	if (plane.bits <= 8)
		return row[x];
	return reinterpret_cast<const u16 *>(row)[x] >> (plane.bits - 8);
}

static cutout cutout_of_heif(const heavy_library &heif, const heif_image *pixels, bool multiplied,
			     colours kind)
{
	const size extent = { FROM(heif, heif_image_get_width)(pixels, heif_channel_R),
			      FROM(heif, heif_image_get_height)(pixels, heif_channel_R) };
	const heif_plane red = plane_of(heif, pixels, heif_channel_R, extent);
	const heif_plane green = plane_of(heif, pixels, heif_channel_G, extent);
	const heif_plane blue = plane_of(heif, pixels, heif_channel_B, extent);
	const bool clear = FROM(heif, heif_image_has_channel)(pixels, heif_channel_Alpha);
	const heif_plane alpha =
		clear ? plane_of(heif, pixels, heif_channel_Alpha, extent) : heif_plane();
	const auto store = multiplied ? &cutout::store_multiplied : &cutout::store;

	check_picture_size(extent.width, extent.height);

	cutout picture(extent, kind);

	for (int y = 0; y < extent.height; y++)
		for (int x = 0; x < extent.width; x++)
			(picture.*store)(x, y, heif_sample(red, x, y), heif_sample(green, x, y),
					 heif_sample(blue, x, y),
					 clear ? heif_sample(alpha, x, y) : 255);
	return picture;
}

/* Planes are what libheif joins tiles in, so asking for them spares it a copy. */
static heif_error run_heif_codec(const heavy_library &heif, heif_context *context,
				 const heif_image_handle *handle, int threads, heif_image **pixels)
{
	FROM(heif, heif_context_set_max_decoding_threads)(context, threads);
	errno = 0;
	return FROM(heif, heif_decode_image)(handle, pixels, heif_colorspace_RGB, heif_chroma_444,
					     nullptr);
}

static cutout read_stored_heif(const heavy_library &heif, heif_context *context,
			       const heif_image_handle *handle, colours kind)
{
	heif_image *pixels = nullptr;

	check_picture_size(static_cast<u32>(FROM(heif, heif_image_handle_get_ispe_width)(handle)),
			   static_cast<u32>(FROM(heif, heif_image_handle_get_ispe_height)(handle)));

	heif_error result = run_heif_codec(heif, context, handle, tiles_at_once, &pixels);

	/* Without threads it needs less memory, and errno tells if that was what it lacked. */
	if (result.code != heif_error_Ok)
		result = run_heif_codec(heif, context, handle, 0, &pixels);
	check_heif(heif, result);

	const std::unique_ptr<heif_image, void (*)(const heif_image *)> owner(
		pixels, FROM(heif, heif_image_release));
	const bool multiplied = FROM(heif, heif_image_handle_is_premultiplied_alpha)(handle);

	return cutout_of_heif(heif, pixels, multiplied, kind);
}

/* A clap box has four fractions: a width, a height, and how far their centre is off the middle. */
static rect clean_aperture(const heavy_library &heif, std::string_view clap, size whole)
{
	const auto fraction = [&](int index) {
		const double above = static_cast<std::int32_t>(big_endian(clap, 8 * index, 4));
		const double below = big_endian(clap, 8 * index + 4, 4);

		return below ? std::clamp(above / below, -1e6, 1e6) : 0;
	};
	const int width = std::lround(fraction(0));
	const int height = std::lround(fraction(1));
	const int x = std::floor(fraction(2) + (whole.width - width) / 2.0);
	const int y = std::floor(fraction(3) + (whole.height - height) / 2.0);
	const rect part = overlap({ x, y, width, height }, { 0, 0, whole.width, whole.height });

	if (part.empty())
		heif.refuse("it is cropped to nothing");
	return part;
}

/* A phone writes the same turn in EXIF too, which must not be followed a second time. */
static void apply_heif_property(const heavy_library &heif, const heif_box &property,
				cutout &picture)
{
	constexpr int quarters_anticlockwise[] = { 1, 8, 3, 6 };
	constexpr int top_for_bottom = 4, left_for_right = 2;
	const u8 code = byte_at(property.body, 0);

	if (property.type == "irot")
		picture.set_upright(quarters_anticlockwise[code & 3]);
	else if (property.type == "imir")
		picture.set_upright(code & 1 ? left_for_right : top_for_bottom);
	else if (property.type == "clap")
		picture.crop(clean_aperture(heif, property.body, picture.extent()));
}

static cutout read_heif(const heavy_library &heif, std::string_view file, colours kind)
{
	const std::string plain = simplified_heif(file);
	const std::unique_ptr<heif_context, void (*)(heif_context *)> context(
		FROM(heif, heif_context_alloc)(), FROM(heif, heif_context_free));
	heif_image_handle *handle = nullptr;

	/* If libde265 cannot start its thread, it waits for that thread for ever. */
	if (!reserve_thread_stacks(2 * tiles_at_once))
		heif.refuse_as_too_large();
	check_heif(heif, FROM(heif, heif_context_read_from_memory_without_copy)(
				 context.get(), plain.data(), plain.size(), nullptr));
	check_heif(heif, FROM(heif, heif_context_get_primary_image_handle)(context.get(), &handle));

	const std::unique_ptr<heif_image_handle, void (*)(const heif_image_handle *)> owner(
		handle, FROM(heif, heif_image_handle_release));
	cutout picture = read_stored_heif(heif, context.get(), handle, kind);

	for (const heif_box &property : heif_transformations(file))
		apply_heif_property(heif, property, picture);
	return picture;
}

cutout decode_heif(std::string_view file, const decode_options &options)
{
	if (is_heif_sequence(file))
		fail_unsupported("a HEIF sequence with no still picture",
				 "convert it to PNG, GIF or WebP");

	const heif_format format = heif_format_of(file);
	const heavy_library heif(format.name, "libheif.so.1", "libheif1", 120s);

	/* It loads the plugins. One that fails matters only if this file needs it. */
	FROM(heif, heif_init)(nullptr);
	if (!FROM(heif, heif_have_decoder_for_format)(format.compression))
		fail("{} needs a codec that libheif has not found; sudo apt install {}",
		     format.name, format.plugin);
	errno = 0;

	/* The library is C++, and lets these through. The second is a thread with no stack. */
	try {
		return read_heif(heif, file, options.kind);
	} catch (const std::bad_alloc &) {
		heif.refuse_as_too_large();
	} catch (const std::system_error &) {
		heif.refuse_as_too_large();
	}
}

} // namespace glassd
