// SPDX-License-Identifier: MIT
#include "decode/jpeg_shortcuts.h"

#include <algorithm>
#include <string_view>

namespace glassd {

/*
 * Up to a screenshot's size, a picture is cheap and may be a drawing, whose thin lines need several
 * pixels to a dot's side. For a photograph little more than one is as good.
 */
static constexpr double max_cheap_pixels = 2 << 20;
static constexpr double ample_pixels_a_dot = 4;
static constexpr double least_pixels_a_dot = 1.25;

/* An error of 8 in a coefficient is one level in each pixel, and half the coefficients are right.
 */
static constexpr double max_unseen_squared_error = 2 * 8 * 8;

/* Only these factors have vector code in libjpeg-turbo. */
int jpeg_shrink_factor(const jpeg_decompress_struct &jpeg, size dots, bool fill)
{
	if (dots == size())
		return 1;

	const double width = jpeg.image_width, height = jpeg.image_height;
	const double across = width / dots.width, down = height / dots.height;
	const double pixels_a_dot = fill ? std::min(across, down) : std::max(across, down);
	int factor = 1;

	while (factor < DCTSIZE) {
		const bool cheap = width * height / (factor * factor) <= max_cheap_pixels;

		if (pixels_a_dot / (2 * factor) < (cheap ? ample_pixels_a_dot : least_pixels_a_dot))
			break;
		factor *= 2;
	}
	return factor;
}

/* A block that is shrunk to `side` pixels shows that many frequencies each way. */
static bool has_enough_bits(const jpeg_decompress_struct &jpeg, int component)
{
	/* Scans count coefficients in this order, and the quantisers are row by row. */
	static constexpr int zigzag[4][4] = {
		{ 0, 1, 5, 6 }, { 2, 4, 7, 13 }, { 3, 8, 12, 17 }, { 9, 11, 18, 24 }
	};
	const jpeg_component_info &info = jpeg.comp_info[component];
	const int across = jpeg.max_h_samp_factor / info.h_samp_factor;
	const int down = jpeg.max_v_samp_factor / info.v_samp_factor;
	const int side = std::max(across, down) * DCTSIZE / static_cast<int>(jpeg.scale_denom);
	double squared_error = 0;

	if (!info.quant_table || side > 4)
		return false;
	for (int v = 0; v < side; v++) {
		for (int u = 0; u < side; u++) {
			const int missing = jpeg.coef_bits[component][zigzag[v][u]];

			if (missing < 0)
				return false;

			const double step = info.quant_table->quantval[v * DCTSIZE + u];
			const double lost = step * ((1 << missing) - 1);

			squared_error += lost * lost;
		}
	}
	return squared_error <= max_unseen_squared_error;
}

/* The last scans bring the lowest bits and the finest detail, and take half of the time. */
bool can_skip_later_scans(const jpeg_decompress_struct &jpeg)
{
	const std::string_view unread(reinterpret_cast<const char *>(jpeg.src->next_input_byte),
				      jpeg.src->bytes_in_buffer);

	if (jpeg.scale_denom < 4)
		return false;
	for (int component = 0; component < jpeg.num_components; component++)
		if (jpeg.comp_info[component].component_needed && !has_enough_bits(jpeg, component))
			return false;

	/* A file without its end is read on, and so found to be broken. */
	return unread.rfind("\xff\xd9") != unread.npos;
}

} // namespace glassd
