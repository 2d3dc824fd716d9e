// SPDX-License-Identifier: MIT
#include "image/console_cells.h"

#include <algorithm>
#include <cstring>
#include <optional>

namespace glassd {

namespace {

constexpr u32 black_tone = 0x000000;
constexpr u32 white_tone = 0xffffff;
constexpr u32 red_tone = 0xff0000;

/* The colours of a cell, as 0xrrggbb. Those of a blank one are equal. */
struct cell_colours {
	u32 darker;
	u32 lighter;
};

using cell_row = std::vector<std::optional<cell_colours>>;

} // namespace

static u8 luma_of(u32 code)
{
	return luma_of(colour_of(code));
}

/* As the kernel makes a pixel of a colour: by dropping its low bits. */
static u32 pixel_of(u32 colour, const pixel_format &format)
{
	const auto part = [](u32 value, channel where) {
		return (value & 0xff) >> (8 - where.length) << where.offset;
	};

	return part(colour >> 16, format.red) | part(colour >> 8, format.green) |
	       part(colour, format.blue);
}

static std::size_t offset_of(const pixel_view &screen, int x, int y)
{
	return static_cast<std::size_t>(y) * screen.stride + x * (screen.format.bits / 8);
}

static u32 pixel_at(const pixel_view &screen, int x, int y)
{
	u32 pixel = 0;

	std::memcpy(&pixel, screen.data + offset_of(screen, x, y), screen.format.bits / 8);
	return pixel & 0xffffff;
}

static std::optional<u32> in_palette(u32 pixel, const pixel_format &format,
				     const console_style &style)
{
	for (const u32 colour : style.palette)
		if (pixel_of(colour, format) == pixel)
			return colour;
	return std::nullopt;
}

/* Nothing if the console cannot have drawn the cell. */
static std::optional<cell_colours> colours_of(const pixel_view &screen, rect cell,
					      const console_style &style)
{
	const u32 first = pixel_at(screen, cell.x, cell.y);
	u32 second = first;

	for (int y = cell.y; y < cell.bottom(); y++) {
		for (int x = cell.x; x < cell.right(); x++) {
			const u32 pixel = pixel_at(screen, x, y);

			if (second == first)
				second = pixel;
			if (pixel != first && pixel != second)
				return std::nullopt;
		}
	}

	const std::optional<u32> one = in_palette(first, screen.format, style);
	const std::optional<u32> other = in_palette(second, screen.format, style);

	if (!one || !other)
		return std::nullopt;
	if (luma_of(*one) <= luma_of(*other))
		return cell_colours{ *one, *other };
	return cell_colours{ *other, *one };
}

/* A blank cell goes with the nearest text in its colour, so that a ground has no gaps. */
static bool is_blank_light(const cell_row &cells, int at)
{
	const u32 colour = cells[at]->darker;

	for (const int step : { -1, 1 }) {
		for (int i = at; i >= 0 && i < std::ssize(cells) && cells[i]; i += step) {
			const auto [darker, lighter] = *cells[i];

			if (darker != colour && lighter != colour)
				break;
			if (darker != lighter)
				return colour == lighter;
		}
	}
	return luma_of(colour) >= 128;
}

static u32 tone_of(u32 colour, bool light, const console_style &style)
{
	if (style.keep_red && (colour == style.palette[1] || colour == style.palette[9]))
		return red_tone;
	return light ? white_tone : black_tone;
}

static cell_colours tones_of(const cell_row &cells, int at, const console_style &style)
{
	const auto [darker, lighter] = *cells[at];

	if (darker == lighter) {
		const u32 tone = tone_of(darker, is_blank_light(cells, at), style);

		return { tone, tone };
	}

	const u32 dark = tone_of(darker, false, style);
	const u32 light = tone_of(lighter, true, style);

	return { dark, light == dark ? white_tone : light };
}

static void paint_cell(const pixel_view &screen, rect cell, u32 lighter, cell_colours tones,
		       u8 *out)
{
	const u32 lit = pixel_of(lighter, screen.format);
	const u32 light = pixel_of(tones.lighter, screen.format);
	const u32 dark = pixel_of(tones.darker, screen.format);

	for (int y = cell.y; y < cell.bottom(); y++)
		for (int x = cell.x; x < cell.right(); x++)
			std::memcpy(out + offset_of(screen, x, y),
				    pixel_at(screen, x, y) == lit ? &light : &dark,
				    screen.format.bits / 8);
}

rect to_two_tones(const pixel_view &screen, const console_style &style, rect changed, u8 *out)
{
	const int width = style.cell.width;
	const int height = style.cell.height;
	const int top = changed.y / height * height;
	const int bottom =
		std::min((changed.bottom() + height - 1) / height * height, screen.height);
	cell_row cells(screen.width / width);

	std::copy(screen.data + offset_of(screen, 0, top),
		  screen.data + offset_of(screen, 0, bottom), out + offset_of(screen, 0, top));
	for (int y = top; y + height <= bottom; y += height) {
		for (int i = 0; i < std::ssize(cells); i++)
			cells[i] = colours_of(screen, { i * width, y, width, height }, style);
		for (int i = 0; i < std::ssize(cells); i++)
			if (cells[i])
				paint_cell(screen, { i * width, y, width, height },
					   cells[i]->lighter, tones_of(cells, i, style), out);
	}
	return { 0, top, screen.width, bottom - top };
}

} // namespace glassd
