// SPDX-License-Identifier: MIT
#pragma once

#include <array>

#include "image/image.h"

namespace glassd {

/* Where a colour lies in a pixel, as in struct fb_bitfield. */
struct channel {
	int offset = 0;
	int length = 0;

	bool operator==(const channel &) const = default;
};

/* Packed little-endian pixels. Up to 8 bits they index a palette; above, they hold colours. */
struct pixel_format {
	int bits = 32; /* 1, 2, 4, 8, 16, 24 or 32 */
	channel red;
	channel green;
	channel blue;
	bool lsb_first = false; /* below 8 bits: the leftmost pixel is in a byte's low bits */

	bool operator==(const pixel_format &) const = default;
};

inline constexpr pixel_format xrgb8888{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } };
inline constexpr pixel_format rgb565{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } };
inline constexpr pixel_format gray8{ 8 };
inline constexpr pixel_format mono{ 1 }; /* 0x80 lights x = 0 */

using colour_palette = std::array<colour, 256>;

/* From an entry of one of the kernel's colour maps. */
constexpr colour colour_of_map(u16 red, u16 green, u16 blue)
{
	return colour_of(red >> 8 << 16 | green >> 8 << 8 | blue >> 8);
}

/* The luma, or the redness, of each index. */
using grey_palette = std::array<u8, 256>;

/* Pixels that someone else owns. */
struct pixel_view {
	const u8 *data = nullptr;
	int width = 0;
	int height = 0;
	int stride = 0;
	pixel_format format;
	const colour_palette *palette = nullptr; /* null: an even ramp from dark to light */
	colours planar = colours::grey; /* with gray8: as in an image, whose planes follow `data` */

	rect area() const { return { 0, 0, width, height }; }
};

inline pixel_view view_of(const image &picture)
{
	return { .data = picture.bytes.data(),
		 .width = picture.width,
		 .height = picture.height,
		 .stride = picture.width,
		 .format = gray8,
		 .planar = picture.kind };
}

/* One colour of a pixel, scaled to 8 bits. */
u8 channel_value(u32 pixel, channel where);

/* Reads a view's pixels as planes of an image. A view of several planes must have those. */
class row_reader {
public:
	using converter = void(const pixel_view &view, const u8 *row, int x, int count, u8 *out);

	row_reader(const pixel_view &view, colours kind);

	/* `count` pixels from (x, y) rightwards. The planes of `out` are `step` bytes apart. */
	void read(int x, int y, int count, u8 *out, std::size_t step) const;

private:
	const pixel_view &view_;
	colours kind_;
	std::array<converter *, 3> converters_;
};

/* For the four formats named above. Those without colours get the luma. */
void write_pixel(const pixel_format &format, u8 *row, int x, colour value);

/* The same for row `y` of a picture, from `x` rightwards. */
void write_row(const pixel_format &format, u8 *row, int x, const image &picture, int y);

} // namespace glassd
