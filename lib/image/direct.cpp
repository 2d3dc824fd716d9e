// SPDX-License-Identifier: MIT
#include "image/direct.h"

#include <algorithm>
#include <cstring>

#include "base/vectorised.h"

namespace glassd {

/* So many lines become one cache line of each row that they are transposed into. */
static constexpr int band_lines = 32;
static constexpr int block_side = 8;

static inline u16 high_byte_first(u16 pixel)
{
	return pixel << 8 | pixel >> 8;
}

VECTORISED static void wire_from_565(const u8 *__restrict in, int count, u16 *__restrict out)
{
	for (int i = 0; i < count; i++) {
		u16 pixel = 0;

		std::memcpy(&pixel, in + 2 * i, 2);
		out[i] = high_byte_first(pixel);
	}
}

VECTORISED static void wire_from_8888(const u8 *__restrict in, int count, u16 *__restrict out)
{
	for (int i = 0; i < count; i++) {
		u32 pixel = 0;

		std::memcpy(&pixel, in + 4 * i, 4);

		const u16 red = pixel >> 16 & 0xf8;
		const u16 green_blue = pixel;

		out[i] = red | green_blue >> 13 | (green_blue << 3 & 0xe000) |
			 (green_blue << 5 & 0x1f00);
	}
}

static void read_line(const pixel_view &view, int x, int y, int count, u16 *out)
{
	const u8 *row = view.data + static_cast<std::ptrdiff_t>(y) * view.stride;

	if (view.format.bits == 16)
		wire_from_565(row + 2 * x, count, out);
	else
		wire_from_8888(row + 4 * x, count, out);
}

/* A register of SSE2 or of NEON. The vectoriser finds no transposition by itself. */
using eight_dots [[gnu::vector_size(16)]] = u16;
using block = eight_dots[block_side];

/* As a perfect shuffle of cards: three of them transpose the block. */
static inline void riffle(const block &in, block &out)
{
#pragma GCC unroll 4
	for (int i = 0; i < 4; i++) {
		out[2 * i] = __builtin_shufflevector(in[i], in[i + 4], 0, 8, 1, 9, 2, 10, 3, 11);
		out[2 * i + 1] =
			__builtin_shufflevector(in[i], in[i + 4], 4, 12, 5, 13, 6, 14, 7, 15);
	}
}

/* Returns the bits in which the new dots differ from the old. */
static inline eight_dots transpose_block(const u16 *in, int in_step, u8 *out, int out_step)
{
	block one, other;
	eight_dots differences = {};

#pragma GCC unroll 8
	for (int i = 0; i < block_side; i++)
		std::memcpy(&one[i], in + i * in_step, sizeof(eight_dots));
	riffle(one, other);
	riffle(other, one);
	riffle(one, other);
#pragma GCC unroll 8
	for (int i = 0; i < block_side; i++) {
		std::memcpy(&one[i], out + i * out_step, sizeof(eight_dots));
		std::memcpy(out + i * out_step, &other[i], sizeof(eight_dots));
		differences |= one[i] ^ other[i];
	}
	return differences;
}

/* Line y of `in` becomes column y of `out`, whose rows are `step` bytes apart. */
static bool transpose_lines(const u16 *in, size lines, u8 *out, int step)
{
	const auto [length, count] = lines;
	const rect blocks{ 0, 0, length - length % block_side, count - count % block_side };
	eight_dots differences = {};
	bool differed = false;

	for (int x = 0; x < blocks.width; x += block_side)
		for (int y = 0; y < blocks.height; y += block_side)
			differences |= transpose_block(in + y * length + x, length,
						       out + x * step + 2 * y, step);
	for (int i = 0; i < block_side; i++)
		differed |= differences[i] != 0;

	for (const rect rest : around(blocks, { 0, 0, length, count })) {
		for (int x = rest.x; x < rest.right(); x++) {
			for (int y = rest.y; y < rest.bottom(); y++) {
				u8 *dot = out + x * step + 2 * y;

				differed |= std::memcmp(dot, in + y * length + x, 2) != 0;
				std::memcpy(dot, in + y * length + x, 2);
			}
		}
	}
	return differed;
}

bool direct_painter::takes(const pixel_view &view, const frame_format &format)
{
	return &format == &rows_565 && (view.format == rgb565 || view.format == xrgb8888);
}

bool direct_painter::paint_rows(const pixel_view &view, rect pixels, transform turn, rect dots,
				frame &out)
{
	const std::span<u16> line(lines_.data(), pixels.width);
	bool differed = false;

	for (int n = 0; n < pixels.height; n++) {
		const int y = turn.flip_y ? pixels.bottom() - 1 - n : pixels.y + n;
		u8 *row = out.row(dots.y + n) + 2 * dots.x;

		read_line(view, pixels.x, y, pixels.width, line.data());
		if (turn.flip_x)
			std::ranges::reverse(line);
		differed = differed || std::memcmp(row, line.data(), line.size_bytes()) != 0;
		std::memcpy(row, line.data(), line.size_bytes());
	}
	return differed;
}

bool direct_painter::paint_columns(const pixel_view &view, rect pixels, transform turn, rect dots,
				   frame &out)
{
	u8 *corner = out.row(turn.flip_x ? dots.bottom() - 1 : dots.y) + 2 * dots.x;
	const int step = turn.flip_x ? -out.stride : out.stride;
	bool differed = false;

	for (int first = 0; first < pixels.height; first += band_lines) {
		const int count = std::min(band_lines, pixels.height - first);

		for (int n = first; n < first + count; n++)
			read_line(view, pixels.x,
				  turn.flip_y ? pixels.bottom() - 1 - n : pixels.y + n,
				  pixels.width, &lines_[(n - first) * pixels.width]);
		differed |= transpose_lines(lines_.data(), { pixels.width, count },
					    corner + 2 * first, step);
	}
	return differed;
}

bool direct_painter::paint(const pixel_view &view, rect pixels, transform turn, rect dots,
			   frame &out)
{
	lines_.resize(static_cast<std::size_t>(band_lines) * std::max(out.width, out.height));
	if (turn.transpose)
		return paint_columns(view, pixels, turn, dots, out);
	return paint_rows(view, pixels, turn, dots, out);
}

} // namespace glassd
