// SPDX-License-Identifier: MIT
/* Not by GdkPixbuf, which does not follow the offset of the pixels and makes up missing rows. */
#include <bit>

#include "decode/bmp_layout.h"
#include "decode/bytes.h"
#include "decode/formats.h"

namespace glassd {

static int bmp_row_place(const bmp_layout &layout, int row)
{
	return layout.top_down ? row : layout.extent.height - 1 - row;
}

/* The leftmost pixel has the top bits of a byte. */
static u8 packed_index(std::string_view bytes, int x, int bits)
{
	const int bit = x * bits;

	return byte_at(bytes, bit / 8) >> (8 - bits - bit % 8) & ((1 << bits) - 1);
}

static void store_indexed(const bmp_layout &layout, point at, u8 index, cutout &picture)
{
	if (index >= layout.palette.size())
		fail_broken("BMP", "a pixel's colour is not in its palette");

	const colour value = layout.palette[index];

	picture.store(at.x, at.y, value.red, value.green, value.blue);
}

static u8 masked_level(u32 pixel, u32 mask)
{
	if (!mask)
		return 0;

	const int shift = std::countr_zero(mask);
	const u64 level = (pixel & mask) >> shift;
	const u32 most = mask >> shift;

	return most == 255 ? level : level * 255 / most;
}

static void store_masked(const bmp_layout &layout, point at, u32 pixel, cutout &picture)
{
	const auto [red, green, blue, opacity] = layout.masks;

	picture.store(at.x, at.y, masked_level(pixel, red), masked_level(pixel, green),
		      masked_level(pixel, blue), opacity ? masked_level(pixel, opacity) : 255);
}

static void read_bmp_row(const bmp_layout &layout, int row, cutout &picture)
{
	const std::string_view bytes = bytes_at(layout.pixels, row * layout.stride());
	const int y = bmp_row_place(layout, row);
	const int step = layout.bits / 8;

	for (int x = 0; x < layout.extent.width; x++) {
		if (layout.bits <= 8)
			store_indexed(layout, { x, y }, packed_index(bytes, x, layout.bits),
				      picture);
		else
			store_masked(layout, { x, y }, little_endian(bytes, x * step, step),
				     picture);
	}
}

static std::string_view take_bmp_bytes(std::string_view &unread, std::size_t count)
{
	const std::string_view taken = unread.substr(0, count);

	if (taken.size() < count)
		fail_broken("BMP", "it ends too soon");
	unread.remove_prefix(count);
	return taken;
}

/* `bytes` repeat if they are too few. Writers encode a row's padding too, which is dropped. */
static void put_bmp_run(std::string_view bytes, int count, int bits, point &at, image &indexes)
{
	const int period = static_cast<int>(bytes.size()) * 8 / bits;
	const int shown = std::min(count, indexes.width - at.x);

	for (int i = 0; i < shown; i++)
		indexes.at(at.x + i, at.y) = packed_index(bytes, i % period, bits);
	at.x += shown;
}

/* The rows are in the file's order. A pixel that is skipped has the palette's first colour. */
static image expand_bmp_runs(const bmp_layout &layout)
{
	enum { end_of_row, end_of_picture, move };
	const auto [width, height] = layout.extent;
	std::string_view unread = layout.pixels;
	image indexes(width, height);
	point at = { 0, 0 };

	while (at.y < height - 1 || (at.y == height - 1 && at.x < width)) {
		const std::string_view pair = take_bmp_bytes(unread, 2);
		const u8 count = pair[0];
		const u8 code = pair[1];

		if (count) {
			put_bmp_run(pair.substr(1), count, layout.bits, at, indexes);
		} else if (code == end_of_row) {
			at = { 0, at.y + 1 };
		} else if (code == end_of_picture) {
			break;
		} else if (code == move) {
			const std::string_view by = take_bmp_bytes(unread, 2);

			at = { std::min(at.x + byte_at(by, 0), width), at.y + byte_at(by, 1) };
		} else {
			const int words = (code * layout.bits + 15) / 16;
			const std::string_view plain = take_bmp_bytes(unread, 2 * words);

			put_bmp_run(plain, code, layout.bits, at, indexes);
		}
	}
	return indexes;
}

static void read_bmp_runs(const bmp_layout &layout, cutout &picture)
{
	const image indexes = expand_bmp_runs(layout);

	for (int row = 0; row < indexes.height; row++) {
		const int y = bmp_row_place(layout, row);

		for (int x = 0; x < indexes.width; x++)
			store_indexed(layout, { x, y }, indexes.at(x, row), picture);
	}
}

cutout decode_bmp(std::string_view file, const decode_options &options)
{
	const bmp_layout layout = read_bmp_layout(file);
	cutout picture(layout.extent, options.kind);

	if (layout.run_lengths) {
		read_bmp_runs(layout, picture);
		return picture;
	}
	for (int row = 0; row < layout.extent.height; row++)
		read_bmp_row(layout, row, picture);
	return picture;
}

} // namespace glassd
