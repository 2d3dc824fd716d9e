// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <vector>

#include "base/units.h"
#include "image/geometry.h"

namespace glassd {

/* Encoded as sRGB, like every grey. */
struct colour {
	u8 red = 0;
	u8 green = 0;
	u8 blue = 0;

	bool is_grey() const { return red == green && red == blue; }
	int least() const { return std::min(red, std::min(green, blue)); }
	int most() const { return std::max(red, std::max(green, blue)); }
	int chroma() const { return most() - least(); }
	bool operator==(const colour &) const = default;
};

/* From 0xrrggbb. */
constexpr colour colour_of(u32 code)
{
	return { static_cast<u8>(code >> 16), static_cast<u8>(code >> 8), static_cast<u8>(code) };
}

constexpr u32 code_of(colour value)
{
	return value.red << 16 | value.green << 8 | value.blue;
}

constexpr colour grey_of(u8 grey)
{
	return { grey, grey, grey };
}

/* In the channel in which they differ most. */
inline int difference(colour one, colour other)
{
	const int red = std::abs(one.red - other.red);
	const int green = std::abs(one.green - other.green);

	return std::max(std::max(red, green), std::abs(one.blue - other.blue));
}

inline constexpr colour pure_black = colour_of(0x000000);
inline constexpr colour pure_white = colour_of(0xffffff);
inline constexpr colour pure_red = colour_of(0xff0000);

/* BT.601 weights, as in the kernel's DRM format helpers. A grey keeps its value. */
constexpr u8 luma(u8 red, u8 green, u8 blue)
{
	return static_cast<u16>(77 * red + 150 * green + 29 * blue + 128) >> 8;
}

constexpr u8 luma_of(colour value)
{
	return luma(value.red, value.green, value.blue);
}

/* The red light that a colour has beyond its green and its blue. Yellow and magenta have none. */
constexpr u8 redness(u8 red, u8 green, u8 blue)
{
	const u8 rest = green > blue ? green : blue;

	return red > rest ? red - rest : 0;
}

/* What the planes of an image hold. The value is their number. */
enum class colours {
	grey = 1,
	grey_red, /* red light on top of each grey: the colour is (grey + red, grey, grey) */
	rgb,
};

/* What each plane of such an image holds for a colour. */
std::array<u8, 3> in_planes(colour value, colours kind);

/* The one working picture: planes of a byte a pixel, rows unpadded. 0 is dark and 255 is light. */
struct image {
	int width = 0;
	int height = 0;
	colours kind = colours::grey;
	std::vector<u8> bytes;

	image() = default;
	image(int w, int h, u8 grey = 0, colours of = colours::grey);

	/* The pixels are then undefined. It allocates only to grow. */
	void reshape(size to);
	void fill(u8 grey);

	size extent() const { return { width, height }; }
	rect area() const { return { 0, 0, width, height }; }
	int planes() const { return static_cast<int>(kind); }
	std::size_t count() const { return static_cast<std::size_t>(width) * height; }

	u8 *row(int y, int plane = 0) { return bytes.data() + (plane * height + y) * width; }
	const u8 *row(int y, int plane = 0) const
	{
		return bytes.data() + (plane * height + y) * width;
	}
	u8 &at(int x, int y) { return row(y)[x]; }
	u8 at(int x, int y) const { return row(y)[x]; }

	/* These are not for RGB. Plain grey has no reds, and red_at() is then 0. */
	std::span<u8> greys() { return std::span(bytes).first(count()); }
	byte_span greys() const { return std::span(bytes).first(count()); }
	std::span<u8> reds() { return std::span(bytes).subspan(count()); }
	byte_span reds() const { return std::span(bytes).subspan(count()); }
	u8 red_at(std::size_t index) const { return planes() > 1 ? bytes[count() + index] : 0; }

	colour colour_at(std::size_t index) const;
	void set(std::size_t index, colour value);

	bool operator==(const image &) const = default;
};

/* Fills as much of the box as lies within the picture. */
void fill_box(image &picture, rect box, u8 grey);
void fill_box(image &picture, rect box, colour value);

/* Whether any pixel is not a grey. */
bool has_colour(const image &picture);

/* Copies as much of `piece` as lies within the picture, which is of the same kind. */
void paste(const image &piece, point corner, image &picture);
image cropped(const image &picture, rect part);

/* Dark and light change places; on grey, red stays red. */
void invert(image &picture);

image converted(image picture, colours kind);

/* Into the top left of `to`, which is of the same kind and large enough. */
void copy_transformed(const image &from, transform turn, image &to);
image transformed(image picture, transform turn);

} // namespace glassd
