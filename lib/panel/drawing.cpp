// SPDX-License-Identifier: MIT
#include "panel/drawing.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "source/screen_copy.h"

namespace glassd {

drawing in_inks(drawing drawn, const canvas_settings &glass)
{
	const rect place = drawn.area().moved({ glass.margin.left, glass.margin.top });
	ditherer quantiser(drawn.exact ? dither_mode::none : glass.dither, glass.shows,
			   drawn.exact ? 128 : glass.threshold);

	drawn.dots = converted(std::move(drawn.dots), glass.shows.kind);
	quantiser.run(drawn.dots, quantiser.diffuses() ? point{} : place.corner());
	drawn.exact = true;
	return drawn;
}

/* What a picture is read as, once it has been stored in pixels like those of the view. */
static image read_back(const image &picture, const pixel_view &view, colours kind)
{
	const screen_layout layout{ picture.extent(), view.format };
	std::vector<u8> pixels(layout.bytes());
	pixel_view stored = layout.view_on(pixels.data());

	stored.palette = view.palette;
	paint_picture(pixels.data(), layout, picture, 0);
	return resized(stored, picture.extent(), kind);
}

/* Whether each pixel is an ink as the view's format holds it. RGB565 has no exact orange. */
static bool is_all_inks(const image &seen, const pixel_view &view, const ink_palette &palette)
{
	std::vector<colour> pure(palette.size());
	image sample(static_cast<int>(palette.size()), 1, 0, colours::rgb);

	for (std::size_t i = 0; i < palette.size(); i++)
		sample.set(i, palette[i].pure);
	/* Fewer bits hold greys, or the colours of a client's map. */
	if (view.format.bits > 8)
		sample = read_back(sample, view, colours::rgb);
	for (std::size_t i = 0; i < palette.size(); i++)
		pure[i] = sample.colour_at(i);

	for (std::size_t i = 0; i < seen.count(); i++)
		if (std::ranges::find(pure, seen.colour_at(i)) == pure.end())
			return false;
	return true;
}

/* Whether any of these pixels lies between two inks, and so hands error on to its neighbours. */
static bool has_tones(const pixel_view &view, rect part, const canvas_settings &glass)
{
	const int spacing = 255 / (glass.shows.levels - 1);
	image seen(part.width, part.height, 0, glass.shows.kind);

	fitter().run(view, { part, fit_mode::none, part.extent() }, 0, seen, seen.area());
	if (glass.shows.palette)
		return !is_all_inks(seen, view, *glass.shows.palette);
	for (std::size_t i = 0; i < seen.count(); i++)
		if (toned(seen.bytes[i], glass.threshold) % spacing || seen.red_at(i) % 255)
			return true;
	return false;
}

static image every_grey()
{
	image ramp(256, 1);

	std::iota(ramp.bytes.begin(), ramp.bytes.end(), 0);
	return ramp;
}

/* Replaces each grey by the one to store for it. False if any would not come back as it is. */
static bool recode(image &dots, const image &seen, int threshold)
{
	const auto error = [&](int code, int grey) {
		return std::abs(toned(seen.bytes[code], threshold) - grey) +
		       seen.colour_at(code).chroma();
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
		if (!dots.colour_at(i).is_grey())
			continue;
		exact &= errors[dots.bytes[i]] == 0;
		dots.bytes[i] = codes[dots.bytes[i]];
	}
	return exact;
}

/* A framebuffer would round each colour to RGB565, where a TFT keeps its top bits. */
static void cut_to_rgb565(image &dots)
{
	for (int plane = 0; plane < dots.planes(); plane++) {
		const int bits = plane == 1 ? 6 : 5;
		const u8 kept = 0xff00 >> bits;

		for (u8 &light : std::span(dots.row(0, plane), dots.count()))
			light = (light & kept) | light >> bits;
	}
}

/* These two turn the dots into what a source like the view should store for them. */
static held prepare_colours(image &dots, const pixel_view &view, const inks &glass)
{
	/* No glass shows more than six bits of a colour. */
	const auto look_alike = [](u8 one, u8 other) { return one >> 2 == other >> 2; };

	if (view.format == xrgb8888)
		return held::exactly;

	const image wanted = converted(std::move(dots), colours::rgb);

	dots = wanted;
	if (view.format == rgb565)
		cut_to_rgb565(dots);
	if (view.format == rgb565 && glass.depth == 16)
		return held::exactly;
	return std::ranges::equal(read_back(dots, view, colours::rgb).bytes, wanted.bytes,
				  look_alike)
		       ? held::exactly
		       : held::roughly;
}

static held prepare_inks(drawing &drawn, const pixel_view &view, const canvas_settings &glass)
{
	/* Without a colour map, black, white and a palette's inks come back as those inks. */
	const bool delicate = view.palette || (glass.shows.levels == 16 && view.format.bits > 1);

	if (drawn.dots.kind == colours::rgb)
		drawn.dots = converted(std::move(drawn.dots), glass.shows.kind);
	if (!delicate)
		return held::exactly;
	if (view.format.bits <= 8)
		drawn.dots = converted(std::move(drawn.dots), colours::grey);
	return recode(drawn.dots, read_back(every_grey(), view, glass.shows.kind),
		      drawn.exact ? glass.threshold : 128)
		       ? held::exactly
		       : held::roughly;
}

held store_drawing(source &target, layer shape, size window, const canvas_settings &glass,
		   drawing drawn)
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
	const bool may_leak =
		place.extent() != window && diffuses(glass.dither) && !glass.shows.direct();
	const held how = glass.shows.direct() ? prepare_colours(drawn.dots, view, glass.shows)
					      : prepare_inks(drawn, view, glass);

	if (may_leak && (how != held::exactly || has_tones(view, place, glass)))
		return held::not_at_all;
	if (!target.draw(drawn.dots, place.corner(), false))
		return held::not_at_all;
	target.capture();
	return how;
}

} // namespace glassd
