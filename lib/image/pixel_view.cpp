// SPDX-License-Identifier: MIT
#include "image/pixel_view.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "base/vectorised.h"

namespace glassd {

static_assert(std::endian::native == std::endian::little, "pixels are read as little-endian");

/*
 * One product weighs two bytes: they meet in its upper half, and the lower half cannot carry. The
 * first takes in the odd bytes too, which spares a mask, and the second takes them out again.
 */
VECTORISED static void luma_of_bytes(const pixel_view &view, const u8 *__restrict row, int x,
				     int count, u8 *__restrict out)
{
	const auto weight = [&format = view.format](int bit) -> u32 {
		return 77 * (format.red.offset == bit) + 150 * (format.green.offset == bit) +
		       29 * (format.blue.offset == bit);
	};
	const u32 even = weight(0) << 16 | weight(16);
	const u32 odd = (weight(8) << 16 | weight(24)) - (even << 8);
	const u8 *in = row + 4 * x;

	for (int i = 0; i < count; i++) {
		u32 pixel = 0;

		std::memcpy(&pixel, in + 4 * i, 4);
		out[i] = (pixel * even + (pixel >> 8 & 0xff00ff) * odd + (128 << 16)) >> 24;
	}
}

/* What a plane takes from a colour. */
using measure = u8(u8 red, u8 green, u8 blue);

template <int Channel>
static inline u8 only(u8 red, u8 green, u8 blue)
{
	return Channel == 0 ? red : Channel == 1 ? green : blue;
}

/* The top eight bits of ten lie anywhere in the pixel. */
template <measure Measure>
VECTORISED static void read_8888(const pixel_view &view, const u8 *__restrict row, int x, int count,
				 u8 *__restrict out)
{
	const u8 *in = row + 4 * x;
	const int red = view.format.red.offset;
	const int green = view.format.green.offset;
	const int blue = view.format.blue.offset;

	for (int i = 0; i < count; i++) {
		u32 pixel = 0;

		std::memcpy(&pixel, in + 4 * i, 4);
		out[i] = Measure(pixel >> red, pixel >> green, pixel >> blue);
	}
}

template <measure Measure>
VECTORISED static void read_rgb565(const pixel_view &, const u8 *__restrict row, int x, int count,
				   u8 *__restrict out)
{
	const u8 *in = row + 2 * x;

	for (int i = 0; i < count; i++) {
		u16 pixel = 0;

		std::memcpy(&pixel, in + 2 * i, 2);
		const u16 red = pixel >> 11;
		const u16 green = pixel >> 5 & 0x3f;
		const u16 blue = pixel & 0x1f;
		out[i] = Measure(red << 3 | red >> 2, green << 2 | green >> 4,
				 blue << 3 | blue >> 2);
	}
}

u8 channel_value(u32 pixel, channel where)
{
	const u64 top = (u64{ 1 } << where.length) - 1;

	return top ? ((u64{ pixel } >> where.offset & top) * 255 + top / 2) / top : 0;
}

template <measure Measure>
static void read_any_colour(const pixel_view &view, const u8 *row, int x, int count, u8 *out)
{
	const pixel_format &format = view.format;
	const int bytes = format.bits / 8;

	for (int i = 0; i < count; i++) {
		u32 pixel = 0;

		std::memcpy(&pixel, row + (x + i) * bytes, bytes);
		out[i] = Measure(channel_value(pixel, format.red),
				 channel_value(pixel, format.green),
				 channel_value(pixel, format.blue));
	}
}

template <measure Measure>
static void read_indices(const pixel_view &view, const u8 *row, int x, int count, u8 *out)
{
	const colour_palette *palette = view.palette;
	const int bits = view.format.bits;
	const int top = (1 << bits) - 1;
	const int step = 255 / top;

	for (int i = 0; i < count; i++) {
		const int bit = (x + i) * bits;
		const int shift = view.format.lsb_first ? bit % 8 : 8 - bits - bit % 8;
		const int index = row[bit / 8] >> shift & top;
		const u8 grey = index * step;
		const auto [red, green, blue] =
			palette ? (*palette)[index] : colour{ grey, grey, grey };

		out[i] = Measure(red, green, blue);
	}
}

template <int Plane>
static void read_plane(const pixel_view &view, const u8 *row, int x, int count, u8 *out)
{
	std::memcpy(out, row + Plane * view.height * view.stride + x, count);
}

template <measure Measure>
static row_reader::converter *converter_for(const pixel_view &view)
{
	const pixel_format &format = view.format;
	const auto &[bits, red, green, blue, lsb_first] = format;

	if (bits == 8 && !view.palette && Measure != redness)
		return read_plane<0>;
	if (bits <= 8)
		return read_indices<Measure>;
	if (format == rgb565)
		return read_rgb565<Measure>;
	if (bits != 32 || red.length != 8 || green.length != 8 || blue.length != 8)
		return read_any_colour<Measure>;
	if (Measure == luma && (red.offset | green.offset | blue.offset) % 8 == 0)
		return luma_of_bytes;
	return read_8888<Measure>;
}

row_reader::row_reader(const pixel_view &view, colours kind) : view_(view), kind_(kind)
{
	if (view.planar != colours::grey)
		converters_ = { read_plane<0>, read_plane<1>, read_plane<2> };
	else if (kind == colours::rgb)
		converters_ = { converter_for<only<0>>(view), converter_for<only<1>>(view),
				converter_for<only<2>>(view) };
	else
		converters_ = { converter_for<luma>(view), converter_for<redness>(view) };
}

VECTORISED static void take_out_red(const u8 *__restrict reds, int count, u8 *__restrict lumas)
{
	for (int i = 0; i < count; i++)
		lumas[i] -= std::min(lumas[i], luma(reds[i], 0, 0));
}

void row_reader::read(int x, int y, int count, u8 *out, std::size_t step) const
{
	const u8 *row = view_.data + static_cast<std::ptrdiff_t>(y) * view_.stride;

	for (int plane = 0; plane < static_cast<int>(kind_); plane++)
		converters_[plane](view_, row, x, count, out + plane * step);
	if (kind_ == colours::grey_red && view_.planar == colours::grey)
		take_out_red(out + step, count, out);
}

static inline u16 nearest_rgb565(u8 red, u8 green, u8 blue)
{
	const auto reduced = [](u16 light, u16 top) -> u16 { return (light * top + 127) / 255; };

	return reduced(red, 31) << 11 | reduced(green, 63) << 5 | reduced(blue, 31);
}

static inline u32 as_xrgb8888(u8 red, u8 green, u8 blue)
{
	return red << 16 | green << 8 | blue;
}

void write_pixel(const pixel_format &format, u8 *row, int x, colour value)
{
	const auto [red, green, blue] = value;
	const u8 bit = 0x80 >> x % 8;
	u32 pixel = luma(red, green, blue);

	if (format.bits == 16)
		pixel = nearest_rgb565(red, green, blue);
	if (format.bits == 32)
		pixel = as_xrgb8888(red, green, blue);
	if (format.bits == 1)
		row[x / 8] = pixel >= 128 ? row[x / 8] | bit : row[x / 8] & ~bit;
	else
		std::memcpy(row + x * (format.bits / 8), &pixel, format.bits / 8);
}

/* The colours' planes are `step` bytes apart, which for grey is 0. */
template <auto Pack>
VECTORISED static void write_planes(const u8 *__restrict in, std::size_t step, int count,
				    u8 *__restrict out)
{
	for (int i = 0; i < count; i++) {
		const auto pixel = Pack(in[i], in[step + i], in[2 * step + i]);

		std::memcpy(out + i * sizeof(pixel), &pixel, sizeof(pixel));
	}
}

void write_row(const pixel_format &format, u8 *row, int x, const image &picture, int y)
{
	const std::size_t step = picture.kind == colours::rgb ? picture.count() : 0;
	const int width = picture.width;

	if (picture.kind == colours::grey_red || format.bits < 16)
		for (int i = 0; i < width; i++)
			write_pixel(format, row, x + i, picture.colour_at(y * width + i));
	else if (format.bits == 16)
		write_planes<nearest_rgb565>(picture.row(y), step, width, row + 2 * x);
	else
		write_planes<as_xrgb8888>(picture.row(y), step, width, row + 4 * x);
}

} // namespace glassd
