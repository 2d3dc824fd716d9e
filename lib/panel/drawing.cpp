// SPDX-License-Identifier: MIT
#include "panel/drawing.h"

#include <array>

namespace glassd {

drawing in_inks(drawing drawn, const canvas_settings &glass)
{
	const rect place = drawn.area().moved({ glass.margin.left, glass.margin.top });
	ditherer quantiser(drawn.exact ? dither_mode::none : glass.dither, glass.shows.levels,
			   drawn.exact ? 128 : glass.threshold);

	drawn.dots = converted(std::move(drawn.dots), glass.shows.kind);
	quantiser.run(drawn.dots, quantiser.diffuses() ? point{} : place.corner());
	drawn.exact = true;
	return drawn;
}

/* Whether any of these pixels lies between two inks, and so hands error on to its neighbours. */
static bool has_tones(const pixel_view &view, rect part, const canvas_settings &glass)
{
	const int spacing = 255 / (glass.shows.levels - 1);
	image seen(part.width, part.height, 0, glass.shows.kind);

	fitter().run(view, { part, fit_mode::none, part.extent() }, 0, seen, seen.area());
	for (std::size_t i = 0; i < seen.count(); i++)
		if (toned(seen.bytes[i], glass.threshold) % spacing || seen.red_at(i) % 255)
			return true;
	return false;
}

static bool has_colour(const image &dots)
{
	for (std::size_t i = 0; i < dots.count(); i++)
		if (const auto [red, green, blue] = dots.colour_at(i); red != green || red != blue)
			return true;
	return false;
}

/* What each grey is read as, once it has been stored in pixels like those of the view. */
static image greys_read_back(pixel_view view, colours kind)
{
	std::array<u8, 1024> row{};
	image seen(256, 1, 0, kind);

	for (int x = 0; x < 256; x++) {
		const u8 grey = x;

		write_pixel(view.format, row.data(), x, { grey, grey, grey });
	}
	view.data = row.data();
	row_reader(view, kind).read(0, 0, 256, seen.row(0), 256);
	return seen;
}

/* Replaces each grey by the one to store for it. False if any would not come back as it is. */
static bool recode(image &dots, const image &seen, int threshold)
{
	const auto error = [&](int code, int grey) {
		return std::abs(toned(seen.bytes[code], threshold) - grey) + seen.red_at(code);
	};
	std::array<u8, 256> codes;
	std::array<int, 256> errors;
	bool exact = true;

	for (int grey = 0; grey < 256; grey++) {
		codes[grey] = grey;
		errors[grey] = error(grey, grey);
		for (int code = 0; code < 256 && errors[grey] > 0; code++) {
			if (error(code, grey) < errors[grey]) {
				codes[grey] = code;
				errors[grey] = error(code, grey);
			}
		}
	}
	for (std::size_t i = 0; i < dots.count(); i++) {
		if (dots.red_at(i))
			continue;
		exact &= errors[dots.bytes[i]] == 0;
		dots.bytes[i] = codes[dots.bytes[i]];
	}
	return exact;
}

held store_drawing(source &target, layer shape, size window, const canvas_settings &glass,
		   const drawing &drawn)
{
	target.capture();
	shape.pixels = target.state().view;

	const pixel_view view = shape.pixels;
	const std::optional<point> corner = shape.exact_corner(window);
	const bool loses_colour = view.format.bits <= 8 && glass.shows.kind != colours::grey &&
				  has_colour(drawn.dots);

	if (!corner || loses_colour)
		return held::not_at_all;

	const rect place = drawn.area().moved(*corner);
	const bool may_leak = place.extent() != window && diffuses(glass.dither) &&
			      glass.shows.kind != colours::rgb;
	/* Without a palette, black and white always come back as they are. */
	const bool delicate = view.palette || (glass.shows.levels == 16 && view.format.bits > 1);
	image recoded;
	bool exact = true;

	if (delicate) {
		recoded = view.format.bits <= 8 ? converted(drawn.dots, colours::grey) : drawn.dots;
		exact = recode(recoded, greys_read_back(view, glass.shows.kind),
			       drawn.exact ? glass.threshold : 128);
	}
	if (may_leak && (!exact || has_tones(view, place, glass)))
		return held::not_at_all;
	if (!target.draw(delicate ? recoded : drawn.dots, place.corner(), false))
		return held::not_at_all;
	target.capture();
	return exact ? held::exactly : held::roughly;
}

} // namespace glassd
