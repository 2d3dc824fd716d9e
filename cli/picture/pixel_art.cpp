// SPDX-License-Identifier: MIT
#include "picture/pixel_art.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace glassd {

/* With more colours, and cells of one pixel, it is a photograph or has smoothed edges. */
static constexpr std::size_t max_art_colours = 32;

/* So many edges on one grid are no chance, whatever margin lies around them. */
static constexpr int telling_edges = 8;

namespace {

/* The edges along one side. */
struct edge_run {
	int length = 0;
	int first = 0, last = 0, count = 0;
	int pitch = 0;

	explicit edge_run(const std::vector<bool> &edges) : length(static_cast<int>(edges.size()))
	{
		for (int at = 1; at < length; at++) {
			if (!edges[at])
				continue;
			first = count++ ? first : at;
			pitch = std::gcd(pitch, at - first);
			last = at;
		}
		if (count < telling_edges)
			pitch = std::gcd(pitch, std::gcd(first, length));
	}

	/* Its whole cells, as start and length. To be at most `most`, it may give up margin. */
	std::pair<int, int> cells(int side, int most) const
	{
		int start = first % side;
		int end = length - (length - start) % side;

		while (side > 1 && count >= telling_edges && end - start > most * side) {
			const int before = first - start, after = end - last;

			if (std::max(before, after) <= side)
				break;
			if (before > after)
				start += side;
			else
				end -= side;
		}
		return { start, end - start };
	}
};

} // namespace

void art_grid::add(const cutout &frame)
{
	const auto [width, height] = frame.extent();
	std::vector<u32> above(width);

	columns_.resize(width);
	rows_.resize(height);
	for (int y = 0; y < height; y++) {
		const u8 *first = frame.colour.row(y);
		const u8 *middle = frame.colour.row(y, frame.colour.planes() / 2);
		const u8 *last = frame.colour.row(y, frame.colour.planes() - 1);
		const u8 *alphas = frame.opaque() ? nullptr : frame.alpha.row(y);
		u32 left = 0;

		for (int x = 0; x < width; x++) {
			const u32 colour = first[x] | middle[x] << 8 | last[x] << 16 |
					   (alphas ? alphas[x] : 255U) << 24;

			if (!x || colour != left) {
				columns_[x] = true;
				if (colours_.size() <= max_art_colours)
					colours_.insert(colour);
			}
			if (colour != above[x])
				rows_[y] = true;
			left = above[x] = colour;
		}
		/* A photograph shows itself within a few rows. */
		if (y % 64 == 63 && colours_.size() > max_art_colours &&
		    edge_run(columns_).count >= telling_edges && edge_run(columns_).pitch == 1)
			return;
	}
}

int art_grid::pitch() const
{
	return std::gcd(edge_run(columns_).pitch, edge_run(rows_).pitch);
}

std::optional<placement> art_grid::place(size dots) const
{
	const edge_run across(columns_), down(rows_);
	const int side = pitch();

	if (across.count + down.count == 0 || (side == 1 && colours_.size() > max_art_colours))
		return std::nullopt;

	const auto [x, width] = across.cells(side, dots.width);
	const auto [y, height] = down.cells(side, dots.height);
	const int factor = std::min(dots.width / (width / side), dots.height / (height / side));
	const size shown = { width / side * factor, height / side * factor };
	placement whole;

	if (!factor)
		return std::nullopt;
	whole.from = { x, y, width, height };
	whole.to = { (dots.width - shown.width) / 2, (dots.height - shown.height) / 2, shown.width,
		     shown.height };
	return whole;
}

} // namespace glassd
