// SPDX-License-Identifier: MIT
#include "image/canvas.h"

#include <algorithm>
#include <cstring>

#include "base/vectorised.h"

namespace glassd {

/* Whole cells of any format, whichever way it is turned. */
static constexpr int strip_rows = 32;

placement layer::placed_on(size upright) const
{
	return { crop ? overlap(*crop, pixels.area()) : pixels.area(), fit, upright };
}

std::optional<point> layer::exact_corner(size upright) const
{
	const auto [from, to] = placed_on(upright);

	if (pixels.data && from.extent() == upright && to.extent() == upright)
		return from.corner();
	return std::nullopt;
}

canvas::canvas(const canvas_settings &settings)
	: settings_(settings), ditherer_(settings.dither, settings.shows, settings.threshold),
	  upright_(0, 0, 0, settings.shows.kind), turned_(upright_)
{
}

/* Fills upright_. True if the error that it hands on to the rows below has changed. */
bool canvas::quantise(const layer &top, rect strip)
{
	/* Packing takes the nearest level by itself. */
	const bool dithers = settings_.dither != dither_mode::none || settings_.threshold != 128 ||
			     settings_.shows.kind == colours::grey_red;

	upright_.reshape(strip.extent());
	fitter_.run(top.pixels, *placed_, 0, upright_, strip);

	const bool spreads = dithers && ditherer_.run(upright_, strip.corner());

	for (const rect margin : around(window_, strip))
		fill_box(upright_, margin.seen_from(strip.corner()), settings_.blank());
	if (top.invert)
		invert(upright_, settings_.shows);
	return spreads;
}

VECTORISED static void turn_over(std::span<u8> bytes)
{
	for (u8 &byte : bytes)
		byte = ~byte;
}

/* Turns upright_ and packs it as these dots, which are whole cells. Returns those that changed. */
rect canvas::store(rect dots, frame &out)
{
	const frame_format &format = *out.format;
	const rect cells = out.cells_of(dots);
	const std::size_t length = cells.width * format.cell_bytes;
	const int down = format.cell.height;
	const bool overhangs = !out.area().contains(dots);
	const bool as_it_is = !overhangs && settings_.turn == transform{};
	int first = cells.height, end = 0;

	if (!as_it_is) {
		turned_.reshape(dots.extent());
		if (overhangs)
			turned_.fill(settings_.blank());
		copy_transformed(upright_, settings_.turn, turned_);
	}
	cells_.resize(length * cells.height);
	for (int plane = 0; plane < format.planes(); plane++) {
		format.pack(format.shows, as_it_is ? upright_ : turned_, plane, cells_.data());
		if (format.flipped(plane, settings_.set_is_light))
			turn_over(cells_);
		for (int n = 0; n < cells.height; n++) {
			u8 *row = out.row(cells.y + n, plane) + cells.x * format.cell_bytes;

			if (std::memcmp(row, &cells_[n * length], length) == 0)
				continue;
			std::memcpy(row, &cells_[n * length], length);
			first = std::min(first, n);
			end = std::max(end, n + 1);
		}
	}
	return { dots.x, dots.y + first * down, dots.width, (end - first) * down };
}

/* A part of the upright picture, grown to whole cells of the glass. It may overhang. */
static rect whole_cells(rect part, transform turn, const frame &out)
{
	const rect dots = turn.map(part, turn.map(out.extent()));

	return turn.inverse().map(out.whole_cells(dots), out.extent());
}

rect canvas::paint(const layer &top, rect part, frame &out)
{
	const transform turn = settings_.turn;
	const size upright = turn.map(out.extent());
	const rect glass{ 0, 0, upright.width, upright.height };
	rect changed;

	if (ditherer_.diffuses())
		part = { 0, part.y, upright.width, part.height };
	part = whole_cells(part, turn, out);
	while (!overlap(part, glass).empty()) {
		const rect strip = overlap(part, { part.x, part.y, part.width, strip_rows });
		const bool spreads = quantise(top, overlap(strip, glass));

		changed = bounds(changed, store(turn.map(strip, upright), out));
		part.y += strip.height;
		part.height -= strip.height;
		if (part.empty() && spreads && part.y < upright.height)
			part = whole_cells(overlap({ 0, part.y, upright.width, 2 }, glass), turn,
					   out);
	}
	return overlap(changed, out.area());
}

/* For pixels that are shown dot for pixel. What surrounds them goes the usual way. */
damage canvas::paint_directly(const layer &top, rect part, frame &out)
{
	const auto [from, to] = *placed_;
	const rect shown = overlap(part, to);
	const rect pixels = shown.seen_from(to.corner()).moved(from.corner());
	const rect dots = settings_.turn.map(shown, settings_.turn.map(out.extent()));
	damage written;

	if (!shown.empty() && direct_.paint(top.pixels, pixels, settings_.turn, dots, out))
		written = dots;
	for (const rect rest : around(shown, part))
		if (!rest.empty())
			written.add(paint(top, rest, out));
	return written;
}

damage canvas::render(const layer &top, const damage &changed, frame &out)
{
	const size upright = settings_.turn.map(out.extent());
	damage parts;
	damage written;

	window_ = settings_.margin.inside(upright);

	placement place = top.placed_on(window_.extent());

	place.to = place.to.moved(window_.corner());
	/* "All" takes in what surrounds the pixels too. */
	if (placed_ != place || changed.is_all())
		parts = rect{ 0, 0, upright.width, upright.height };
	placed_ = place;
	for (const rect pixels : changed)
		parts.add(place.dots_of(pixels));

	const bool direct = direct_painter::takes(top.pixels, *out.format) && !top.invert &&
			    place.from.extent() == place.to.extent();

	for (const rect part : parts)
		written.add(direct ? paint_directly(top, part, out) : paint(top, part, out));
	return written;
}

void pack(const image &dots, bool set_is_light, frame &out)
{
	canvas({ out.format->shows, set_is_light }).render({ view_of(dots) }, damage::all(), out);
}

/* Where a cell is a dot, nothing need be unpacked. */
static void shift_dots(const frame &picture, point shift, u8 fill, frame &out)
{
	const rect to = overlap(picture.area().moved(shift), picture.area());
	const int bytes = picture.format->cell_bytes;

	std::ranges::fill(out.bytes, fill);
	for (int y = to.y; y < to.bottom(); y++)
		std::copy_n(picture.row(y - shift.y) + (to.x - shift.x) * bytes, to.width * bytes,
			    out.row(y) + to.x * bytes);
}

void shift_frame(const frame &picture, point shift, bool set_is_light, u8 fill, frame &out)
{
	if (picture.format->shows.direct())
		return shift_dots(picture, shift, fill, out);

	const image dots = unpack(picture, set_is_light);
	image moved(dots.width, dots.height, fill, dots.kind);

	paste(dots, shift, moved);
	pack(moved, set_is_light, out);
}

} // namespace glassd
