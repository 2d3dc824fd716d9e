// SPDX-License-Identifier: MIT
#include "render/sharpen.h"

#include "base/vectorised.h"

namespace glassd {

static constexpr int reach = 3;

static constexpr int weight_at(int offset)
{
	return reach + 1 - (offset < 0 ? -offset : offset);
}

/* The weights add up to 16 each way, so a blur of bytes just fits 16 bits. */
VECTORISED static void add_row(const u8 *__restrict row, int width, u16 weight, u8 margin,
			       u16 *__restrict sums, u16 *__restrict weights)
{
	for (int x = 0; x < width; x++) {
		const u16 say = row[x] == margin ? 0 : weight;

		sums[x] += say * row[x];
		weights[x] += say;
	}
}

/* `sums` and `weights` have `reach` more at each end. */
VECTORISED static void sharpen_row(const u16 *__restrict sums, const u16 *__restrict weights,
				   int width, int percent, u8 *__restrict row)
{
	for (int x = 0; x < width; x++) {
		u16 sum = 0;
		u16 weight = 0;

#pragma GCC unroll 7
		for (int offset = -reach; offset <= reach; offset++) {
			sum += weight_at(offset) * sums[x + offset];
			weight += weight_at(offset) * weights[x + offset];
		}
		row[x] = std::clamp(row[x] + (row[x] * weight - sum) * percent / (100 * 256), 0,
				    255);
	}
}

void sharpen(image &dots, int percent, colour margin)
{
	if (percent == 0)
		return;

	const image given = dots;
	const std::array<u8, 3> margins = in_planes(margin, dots.kind);
	std::vector<u16> sums, weights;

	for (int plane = 0; plane < (dots.kind == colours::rgb ? 3 : 1); plane++) {
		for (int y = 0; y < dots.height; y++) {
			sums.assign(dots.width + 2 * reach, 0);
			weights = sums;
			for (int v = std::max(y - reach, 0);
			     v <= std::min(y + reach, dots.height - 1); v++)
				add_row(given.row(v, plane), dots.width, weight_at(v - y),
					margins[plane], &sums[reach], &weights[reach]);
			sharpen_row(&sums[reach], &weights[reach], dots.width, percent,
				    dots.row(y, plane));
		}
	}
	for (std::size_t i = 0; dots.kind == colours::grey_red && i < dots.count(); i++)
		dots.bytes[i] = std::min<u8>(dots.bytes[i], 255 - dots.red_at(i));
}

} // namespace glassd
