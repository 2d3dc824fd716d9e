// SPDX-License-Identifier: MIT
#include <algorithm>
#include <memory>

#include <webp/demux.h>

#include "decode/formats.h"
#include "decode/heavy_library.h"
#include "decode/orientation.h"

namespace glassd {

static cutout cutout_of(const u8 *rgba, size extent, colours kind)
{
	cutout picture(extent, kind);

	for (int y = 0; y < extent.height; y++)
		for (int x = 0; x < extent.width; x++, rgba += 4)
			picture.store(x, y, rgba[0], rgba[1], rgba[2], rgba[3]);
	return picture;
}

static std::string_view webp_chunk(const heavy_library &webp, const WebPDemuxer *chunks,
				   const char *name)
{
	WebPChunkIterator found = {};

	if (!FROM(webp, WebPDemuxGetChunk)(chunks, name, 1, &found))
		return {};
	return { reinterpret_cast<const char *>(found.chunk.bytes), found.chunk.size };
}

/* Each frame of an animation has its own coding. They count from 1. */
static bool is_lossy_frame(const heavy_library &webp, const WebPDemuxer *chunks, int number)
{
	constexpr int lossy_format = 1;
	WebPBitstreamFeatures features = {};
	WebPIterator frame = {};

	if (!FROM(webp, WebPDemuxGetFrame)(chunks, number, &frame))
		return false;
	FROM(webp, WebPGetFeaturesInternal)
	(frame.fragment.bytes, frame.fragment.size, &features, WEBP_DECODER_ABI_VERSION);
	return features.format == lossy_format;
}

/* Leaves four pixels to a dot's side, for the panel's own scaler. */
static size shrunk_size(size extent, size dots)
{
	if (dots == size())
		return extent;

	const int by = std::min(extent.width / dots.width, extent.height / dots.height) / 4;
	return by > 1 ? size{ extent.width / by, extent.height / by } : extent;
}

static cutout decode_large_still(const heavy_library &webp, const WebPData &data, size extent,
				 int orientation, const decode_options &options)
{
	const size shrunk = shrunk_size(extent, as_stored(options.dots, orientation));
	WebPDecoderConfig config = {};

	FROM(webp, WebPInitDecoderConfigInternal)(&config, WEBP_DECODER_ABI_VERSION);
	config.output.colorspace = MODE_RGBA;
	config.options.use_scaling = shrunk != extent;
	config.options.scaled_width = shrunk.width;
	config.options.scaled_height = shrunk.height;
	if (FROM(webp, WebPDecode)(data.bytes, data.size, &config) != VP8_STATUS_OK)
		webp.refuse("it is damaged or ends too soon");

	std::unique_ptr<WebPDecBuffer, void (*)(WebPDecBuffer *)> owner(
		&config.output, FROM(webp, WebPFreeDecBuffer));
	cutout picture = cutout_of(config.output.u.RGBA.rgba, shrunk, options.kind);

	owner.reset(); /* before the picture is copied */
	picture.set_upright(orientation);
	return picture;
}

/* A small still picture is an animation of one frame, whose decoder holds two whole canvases. */
decoded decode_webp(std::string_view file, const decode_options &options)
{
	const heavy_library webp("WebP", "libwebpdemux.so.2", "libwebpdemux2", 120s);
	const WebPData data = { reinterpret_cast<const u8 *>(file.data()), file.size() };
	constexpr int large_still = 4 << 20;
	WebPBitstreamFeatures features = {};

	if (FROM(webp, WebPGetFeaturesInternal)(data.bytes, data.size, &features,
						WEBP_DECODER_ABI_VERSION) != VP8_STATUS_OK)
		webp.refuse("its header is damaged");

	const size extent = { features.width, features.height };
	check_picture_size(extent.width, extent.height);

	const std::unique_ptr<WebPDemuxer, void (*)(WebPDemuxer *)> chunks(
		FROM(webp, WebPDemuxInternal)(&data, false, nullptr, WEBP_DEMUX_ABI_VERSION),
		FROM(webp, WebPDemuxDelete));
	if (!chunks)
		webp.refuse("it is damaged or ends too soon");

	const int orientation = orientation_of(webp_chunk(webp, chunks.get(), "EXIF"),
					       webp_chunk(webp, chunks.get(), "XMP "));
	if (!features.has_animation && extent.width * extent.height > large_still)
		return { .first = decode_large_still(webp, data, extent, orientation, options),
			 .lossy = is_lossy_frame(webp, chunks.get(), 1) };

	const std::unique_ptr<WebPAnimDecoder, void (*)(WebPAnimDecoder *)> decoder(
		FROM(webp, WebPAnimDecoderNewInternal)(&data, nullptr, WEBP_DEMUX_ABI_VERSION),
		FROM(webp, WebPAnimDecoderDelete));
	WebPAnimInfo info = {};

	if (!decoder || !FROM(webp, WebPAnimDecoderGetInfo)(decoder.get(), &info))
		webp.refuse("it is damaged or ends too soon");
	if (options.each_frame)
		check_frame_count(info.frame_count, extent);

	decoded result = { .plays = static_cast<int>(info.loop_count) };
	int began = 0;

	for (u32 count = 0; count < (options.each_frame ? info.frame_count : 1); count++) {
		u8 *pixel = nullptr;
		int ends = 0;

		if (!FROM(webp, WebPAnimDecoderGetNext)(decoder.get(), &pixel, &ends))
			webp.refuse("a frame is damaged");

		cutout frame = cutout_of(pixel, extent, options.kind);

		frame.set_upright(orientation);
		if (is_lossy_frame(webp, chunks.get(), count + 1))
			result.lossy = true;

		/* Browsers take a delay of up to 10 ms for none given. */
		const milliseconds delay = milliseconds(ends) - milliseconds(began);
		if (options.each_frame)
			options.each_frame(frame, delay > 10ms ? delay : 100ms);
		if (count == 0)
			result.first = std::move(frame);
		began = ends;
	}
	return result;
}

} // namespace glassd
