// SPDX-License-Identifier: MIT
#include "render/render.h"

#include "image/dither.h"
#include "render/sharpen.h"
#include "render/strokes.h"
#include "render/tones.h"

namespace glassd {

static void quantise(image &picture, dither_mode mode, const render_options &options)
{
	if (options.lift && mode != dither_mode::none)
		lift_shadows(picture, options.shows);
	if (picture.kind != colours::grey_red || !diffuses(mode)) {
		ditherer(mode, options.shows, options.threshold).run(picture);
		return;
	}

	/* The ditherer's own way with red takes that ink to be pure, and gives too little of it. */
	const ink_palette palette = inks_of(options.shows);

	picture = converted(std::move(picture), colours::rgb);
	ditherer(mode, { .kind = colours::rgb, .palette = &palette }, options.threshold)
		.run(picture);
	picture = converted(std::move(picture), colours::grey_red);
}

image render_alike(image picture, const render_options &options)
{
	sharpen(picture, options.sharpen, options.margin);
	quantise(picture, options.dither, options);
	return picture;
}

static image fills_and_strokes(const grid<colour> &given, grid<place> places, int noise,
			       const render_options &options)
{
	const ink_palette palette = inks_of(options.shows);
	image dots(given.width, given.height, 0, options.shows.kind);

	settle_edges(given, places);
	places.each([&](point at) {
		const auto [kind, sloped, ground] = places[at];

		if (kind != place_kind::photograph)
			dots.set(places.index(at), sloped ? ground : flat_tone(ground, palette));
	});
	quantise(dots, dither_mode::ordered, options);
	draw_strokes(given, places, palette, noise, dots);
	given.each([&](point at) {
		if (std::ranges::count(palette, given[at], &palette_ink::pure) > 0)
			dots.set(given.index(at), given[at]);
	});
	return dots;
}

/* Glass with many greys shows smoothed edges as they are. */
static image nearest_levels(image picture, const render_options &options)
{
	quantise(picture, dither_mode::none, options);
	return picture;
}

static grid<place> all_fills(const grid<colour> &given)
{
	grid<place> places(given.extent());

	given.each(
		[&](point at) { places[at] = { .kind = place_kind::fill, .ground = given[at] }; });
	return places;
}

static void paste_beside_photographs(const image &drawn, const grid<place> &places, image &dots)
{
	for (int plane = 0; plane < dots.planes(); plane++)
		for (int i = 0; i < places.count(); i++)
			if (places.values[i].kind != place_kind::photograph)
				dots.row(0, plane)[i] = drawn.row(0, plane)[i];
}

image render_by_place(const image &picture, const render_options &options)
{
	const int noise = options.lossy ? lossy_noise : clean_noise;
	grid<colour> given(picture.extent());

	for (int i = 0; i < given.count(); i++)
		given.values[i] = picture.colour_at(i);

	const grid<place> places = options.cells ? all_fills(given) : find_places(given, noise);

	if (std::ranges::count(places.values, place_kind::photograph, &place::kind) ==
	    places.count())
		return render_alike(picture, options);

	const image drawn = options.shows.levels > 2
				    ? nearest_levels(picture, options)
				    : fills_and_strokes(given, places, noise, options);
	image dots = picture;

	/* Pure inks pass a dither unchanged and absorb its error, so that stays in the photographs.
	 */
	sharpen(dots, options.sharpen, options.margin);
	paste_beside_photographs(drawn, places, dots);
	quantise(dots, options.dither, options);
	/* Of many greys, a threshold has moved the middle ones again. */
	paste_beside_photographs(drawn, places, dots);
	return dots;
}

} // namespace glassd
