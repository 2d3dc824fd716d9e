// SPDX-License-Identifier: MIT
#include "image/fit.h"

#include <algorithm>
#include <span>

#include "base/vectorised.h"

namespace glassd {

VECTORISED static void add_weighted(const u8 *__restrict line, u16 weight, int count,
				    u32 *__restrict sums)
{
	for (int i = 0; i < count; i++)
		sums[i] += u32{ weight } * u16{ line[i] };
}

/* a * b / c, rounded, and at least 1. */
static int scaled(int a, int b, int c)
{
	return std::max<int>(1, (std::int64_t{ a } * b + c / 2) / c);
}

/* The largest rectangle of the given shape in the middle of `space`. */
static rect centred(rect shape, rect space)
{
	const int width = std::min(space.width, scaled(shape.width, space.height, shape.height));
	const int height = std::min(space.height, scaled(shape.height, space.width, shape.width));

	return { space.x + (space.width - width) / 2, space.y + (space.height - height) / 2, width,
		 height };
}

placement::placement(rect pixels, fit_mode mode, size dots)
	: from(pixels), to{ 0, 0, dots.width, dots.height }
{
	if (from.empty()) {
		to = {};
	} else if (mode == fit_mode::contain) {
		to = centred(from, to);
	} else if (mode == fit_mode::cover) {
		from = centred(to, from);
	} else if (mode == fit_mode::none) {
		from.width = to.width = std::min(from.width, to.width);
		from.height = to.height = std::min(from.height, to.height);
	}
}

/* What a part of `from` touches when that is stretched over `to`. */
static rect projected(rect part, rect from, rect to)
{
	const auto down = [](std::int64_t at, int of, int onto) -> int { return at * onto / of; };
	const auto up = [](std::int64_t at, int of, int onto) -> int {
		return (at * onto + of - 1) / of;
	};
	const int x = down(part.x - from.x, from.width, to.width);
	const int y = down(part.y - from.y, from.height, to.height);

	return { to.x + x, to.y + y, up(part.right() - from.x, from.width, to.width) - x,
		 up(part.bottom() - from.y, from.height, to.height) - y };
}

rect placement::dots_of(rect pixels) const
{
	const rect shown = overlap(pixels, from);

	return shown.empty() ? rect{} : projected(shown, from, to);
}

/*
 * A line is measured in units that make each pixel `dots` long and each dot `pixels` long, so a
 * pixel's weight in a dot is exact, and the weights of a dot add up to `pixels`.
 *
 * A dot's sum is the difference of the running totals at its edges: one addition a pixel. `sums`
 * starts at the first pixel that has a share in dot `first`.
 */
static void share_out(const u32 *sums, const placement &place, u32 first, std::span<u8> out)
{
	const u32 dots = place.to.width;
	const u32 pixels = place.from.width;
	const u64 divisor = u64{ pixels } * place.from.height;
	u32 edge = first * pixels % dots;
	u32 pixel = 0;
	u64 whole = 0;
	u64 before = u64{ sums[0] } * edge;

	for (u8 &dot : out) {
		edge += pixels;
		for (const u32 last = (edge - 1) / dots; pixel < last; pixel++)
			whole += sums[pixel];

		const u64 total = whole * dots + u64{ sums[pixel] } * (edge - pixel * dots);

		dot = (total - before + divisor / 2) / divisor;
		before = total;
	}
}

/* `corner` is the place of the part's first dot in an image of that shape. */
void fitter::resample(const row_reader &pixels, const placement &place, rect part, u8 *corner,
		      const image &shape)
{
	const auto &[from, to] = place;
	const rect read = projected(part, to, from);
	const int count = shape.planes() * read.width;

	line_.resize(static_cast<std::size_t>(shape.planes()) * from.width);
	sums_.reserve(line_.size());
	for (int y = part.y; y < part.bottom(); y++, corner += shape.width) {
		const int end = (y - to.y + 1) * from.height;

		sums_.assign(count, 0);
		for (int at = end - from.height, row = at / to.height; at < end; row++) {
			const int next = std::min(end, (row + 1) * to.height);

			pixels.read(read.x, from.y + row, read.width, line_.data(), read.width);
			add_weighted(line_.data(), next - at, count, sums_.data());
			at = next;
		}
		for (int plane = 0; plane < shape.planes(); plane++)
			share_out(&sums_[plane * read.width], place, part.x - to.x,
				  std::span(corner + plane * shape.count(), part.width));

		/* Both may have been rounded up. */
		u8 *reds = corner + shape.count();
		for (int x = 0; shape.kind == colours::grey_red && x < part.width; x++)
			reds[x] = std::min<u8>(reds[x], 255 - corner[x]);
	}
}

void fitter::run(const pixel_view &view, const placement &place, u8 background, image &out,
		 rect part)
{
	const auto &[from, to] = place;
	const rect shown = overlap(part, to);
	const row_reader pixels(view, out.kind);

	if (shown != part)
		out.fill(background);
	if (shown.empty())
		return;

	u8 *corner = &out.at(shown.x - part.x, shown.y - part.y);

	if (from.extent() != to.extent())
		return resample(pixels, place, shown, corner, out);

	/* Rows that follow each other without a gap are read as one. */
	const bool gapless =
		shown.width == out.width && shown.width * view.format.bits == view.stride * 8;
	const int rows = gapless ? shown.height : 1;

	for (int y = shown.y; y < shown.bottom(); y += rows, corner += out.width)
		pixels.read(shown.x - to.x + from.x, y - to.y + from.y, rows * shown.width, corner,
			    out.count());
}

image resized(const pixel_view &view, size to, colours kind)
{
	image dots(to.width, to.height, 0, kind);

	fitter().run(view, { view.area(), fit_mode::stretch, to }, 0, dots, dots.area());
	return dots;
}

} // namespace glassd
