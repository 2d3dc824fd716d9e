// SPDX-License-Identifier: MIT
#include "decode/bmp_layout.h"

#include <bit>
#include <cstdlib>

#include "base/error.h"
#include "decode/bytes.h"
#include "decode/formats.h"

namespace glassd {

namespace {

enum bmp_compression : u32 {
	BI_RGB,
	BI_RLE8,
	BI_RLE4,
	BI_BITFIELDS,
	BI_JPEG,
	BI_PNG,
	BI_ALPHABITFIELDS,
	BI_CMYK = 11,
	BI_CMYKRLE4 = 13,
};

struct bmp_header {
	std::int64_t width = 0;
	std::int64_t height = 0; /* negative if the top row comes first */
	int bits = 0;
	u32 compression = BI_RGB;
	u64 colours = 0;      /* 0 is as many as the bits can name */
	int colour_bytes = 4; /* in the palette */
	int masks = 0;
	u64 end = 0; /* with the masks */
};

} // namespace

static constexpr u64 bmp_file_header = 14;
static constexpr u64 bmp_masks_start = bmp_file_header + 40;

static bmp_header read_bmp_header(std::string_view file)
{
	const u64 length = little_endian(file, bmp_file_header, 4);
	/* OS/2 may cut its header short anywhere, and the other fields are then zero. */
	const std::string_view fields = bytes_at(file, bmp_file_header, length);
	bmp_header header = { .end = bmp_file_header + length };

	if (file.size() < bmp_file_header + 12)
		fail_broken("BMP", "it ends too soon");
	if (length != 12 && (length < 16 || length > 124))
		fail_broken("BMP", fmt::format("no version has a header of {} bytes", length));
	if (fields.size() < length)
		fail_broken("BMP", "it ends too soon");
	if (length == 12) {
		header.width = little_endian(fields, 4, 2);
		header.height = little_endian(fields, 6, 2);
		header.bits = little_endian(fields, 10, 2);
		header.colour_bytes = 3;
		return header;
	}
	header.width = static_cast<std::int32_t>(little_endian(fields, 4, 4));
	header.height = static_cast<std::int32_t>(little_endian(fields, 8, 4));
	header.bits = little_endian(fields, 14, 2);
	header.compression = little_endian(fields, 16, 4);
	header.colours = little_endian(fields, 32, 4);
	if (header.compression == BI_BITFIELDS)
		header.masks = length >= 56 && length != 64 ? 4 : 3;
	if (header.compression == BI_ALPHABITFIELDS)
		header.masks = 4;
	if (header.masks)
		header.end = std::max(header.end, bmp_masks_start + 4 * header.masks);
	return header;
}

/* OS/2 gave two of Windows's numbers a meaning of its own, which the depth tells. */
static void check_bmp_coding(const bmp_header &header)
{
	const u32 how = header.compression;
	const int bits = header.bits;
	const bool indexed = bits == 1 || bits == 2 || bits == 4 || bits == 8;
	const bool direct = bits == 16 || bits == 24 || bits == 32;

	if (how == BI_BITFIELDS && bits == 1)
		fail_unsupported("a BMP with Huffman coding");
	if (how == BI_JPEG && bits == 24)
		fail_unsupported("a BMP with run lengths of 24 bits");
	if (how == BI_JPEG || how == BI_PNG)
		fail_unsupported("a BMP that wraps a JPEG or PNG for a printer");
	if (how >= BI_CMYK && how <= BI_CMYKRLE4)
		fail_unsupported("a BMP in CMYK");
	if (bits == 64)
		fail_unsupported("a BMP of 64 bits a pixel");
	if (how == BI_RGB && (indexed || direct))
		return;
	if ((how == BI_RLE8 && bits == 8) || (how == BI_RLE4 && bits == 4))
		return;
	if (header.masks && direct)
		return;
	fail_broken("BMP", fmt::format("compression {} cannot have {} bits a pixel", how, bits));
}

static std::array<u32, 4> read_bmp_masks(std::string_view file, const bmp_header &header)
{
	std::array<u32, 4> masks = {};

	for (int i = 0; i < header.masks; i++) {
		masks[i] = little_endian(file, bmp_masks_start + 4 * i, 4);
		if (masks[i] &&
		    !std::has_single_bit((masks[i] >> std::countr_zero(masks[i])) + 1ULL))
			fail_broken("BMP", "the mask of a colour has a gap");
	}
	if (masks[0] || masks[1] || masks[2])
		return masks;
	if (header.bits == 16)
		return { 0x7c00, 0x03e0, 0x001f, 0 };
	return { 0xff0000, 0x00ff00, 0x0000ff, 0 };
}

/* Deeper pixels may have a palette too, but only as advice to old displays. */
static u64 bmp_palette_end(const bmp_header &header)
{
	const u64 implied = header.bits <= 8 ? 1 << header.bits : 0;

	return header.end + header.colour_bytes * (header.colours ? header.colours : implied);
}

static u64 bmp_pixel_offset(std::string_view file, const bmp_header &header)
{
	const u64 offset = little_endian(file, 10, 4);
	const u64 palette_end = bmp_palette_end(header);
	const bool indexed = header.bits <= 8;
	const auto impossible = [&](const char *place) {
		fail_broken("BMP", fmt::format("its pixels are said to start at byte {}, {}",
					       offset, place));
	};

	/* Some writers leave it out, or forget the palette. Pillow reads both. */
	if (!offset || (indexed && offset == header.end))
		return palette_end;
	if (offset < header.end)
		impossible("within its header");
	if (offset >= file.size())
		impossible("past its end");
	/* A palette of no stated length may stop after any colour. */
	if (indexed && offset < palette_end &&
	    (header.colours || (offset - header.end) % header.colour_bytes))
		impossible("within its palette");
	return offset;
}

static std::vector<colour> read_bmp_palette(std::string_view file, const bmp_header &header,
					    u64 offset)
{
	const u64 room = std::min(offset, bmp_palette_end(header)) - header.end;
	std::vector<colour> palette(std::min<u64>(room / header.colour_bytes, 1 << header.bits));

	for (std::size_t i = 0; i < palette.size(); i++)
		palette[i] =
			colour_of(little_endian(file, header.end + i * header.colour_bytes, 3));
	return palette;
}

bmp_layout read_bmp_layout(std::string_view file)
{
	const bmp_header header = read_bmp_header(file);
	const std::int64_t height = std::abs(header.height);
	bmp_layout layout;

	check_bmp_coding(header);
	if (header.width < 0)
		fail_broken("BMP", "its width is negative");
	check_picture_size(header.width, height);

	const u64 offset = bmp_pixel_offset(file, header);

	layout.extent = { static_cast<int>(header.width), static_cast<int>(height) };
	layout.top_down = header.height < 0;
	layout.bits = header.bits;
	layout.run_lengths = header.compression == BI_RLE8 || header.compression == BI_RLE4;
	layout.pixels = bytes_at(file, offset);
	if (header.bits <= 8)
		layout.palette = read_bmp_palette(file, header, offset);
	else
		layout.masks = read_bmp_masks(file, header);

	/* The last row can do without its padding. */
	const u64 needed = layout.stride() * (height - 1) + (header.width * header.bits + 7) / 8;

	if (!layout.run_lengths && layout.pixels.size() < needed)
		fail_broken("BMP", "it ends too soon");
	return layout;
}

} // namespace glassd
