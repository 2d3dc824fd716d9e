// SPDX-License-Identifier: MIT
#include <algorithm>
#include <cmath>
#include <vector>

#include <librsvg/rsvg.h>

#include "base/error.h"
#include "base/log.h"
#include "decode/formats.h"
#include "decode/glib.h"

namespace glassd {

/* A drawing of more units a side is not tried as pixel art. */
static constexpr double max_art_units = 512;

static cutout render_svg(const heavy_library &rsvg, RsvgHandle *drawing,
			 const RsvgRectangle &viewport, double scale, colours kind)
{
	const auto whole = [](double side) {
		return static_cast<int>(std::clamp(std::round(side), 1.0, 1e9));
	};
	const size extent = { whole(viewport.width * scale), whole(viewport.height * scale) };

	check_picture_size(extent.width, extent.height);

	std::vector<u32> pixels(static_cast<std::size_t>(extent.width) * extent.height);
	cairo_surface_t *surface = FROM(rsvg, cairo_image_surface_create_for_data)(
		reinterpret_cast<u8 *>(pixels.data()), CAIRO_FORMAT_ARGB32, extent.width,
		extent.height, 4 * extent.width);
	cairo_t *sheet = FROM(rsvg, cairo_create)(surface);
	GError *problem = nullptr;

	/* Rounding must not leave a row of half-covered pixels. */
	FROM(rsvg, cairo_scale)
	(sheet, extent.width / viewport.width, extent.height / viewport.height);
	errno = 0;
	const bool drawn =
		FROM(rsvg, rsvg_handle_render_document)(drawing, sheet, &viewport, &problem);
	FROM(rsvg, cairo_destroy)(sheet);
	FROM(rsvg, cairo_surface_destroy)(surface);
	if (!drawn)
		refuse_for(rsvg, problem);

	cutout picture(extent, kind);
	const u32 *pixel = pixels.data();
	for (int y = 0; y < extent.height; y++)
		for (int x = 0; x < extent.width; x++, pixel++)
			picture.store_multiplied(x, y, *pixel >> 16, *pixel >> 8, *pixel,
						 *pixel >> 24);
	return picture;
}

/* librsvg leaves out in silence what it may not load. A link's target is not missed. */
static void warn_of_references(std::string_view file)
{
	bool in_link = false;

	for (std::size_t at = 0; (at = file.find_first_of("<=", at)) != file.npos; at++) {
		const std::string_view value = file.substr(std::min(at + 2, file.size()), 100);

		if (file[at] == '<')
			in_link = file.substr(at, 2) == "<a" && !value.starts_with("nim");
		else if (!in_link && file.substr(0, at).ends_with("href") &&
			 !value.starts_with('#') && !value.starts_with("data:"))
			return log_warning(
				"'{}' is left out, since an SVG may read no other file; embed it",
				value.substr(0, value.find_first_of("\"'")));
	}
}

static void warn_if_blank(const cutout &picture)
{
	if (!picture.opaque() && std::ranges::max(picture.alpha.bytes) == 0)
		log_warning(
			"this SVG draws nothing; check its viewBox, and if it relies on scripts "
			"or HTML, export it as PNG");
}

/* Without a base address, librsvg loads nothing but data: URLs (rsvg.h, "Security"). */
cutout decode_svg(std::string_view file, const decode_options &options)
{
	const heavy_library rsvg("SVG", "librsvg-2.so.2", "librsvg2-2", 10s);
	GError *problem = nullptr;
	const auto drawing = held_object(
		rsvg, FROM(rsvg, rsvg_handle_new_from_data)(
			      reinterpret_cast<const u8 *>(file.data()), file.size(), &problem));

	if (!drawing)
		refuse_for(rsvg, problem);
	FROM(rsvg, rsvg_handle_set_dpi)(drawing.get(), 96); /* as in CSS */
	warn_of_references(file);

	RsvgRectangle units = {};
	gboolean has_units = false;
	double width = 0, height = 0;

	FROM(rsvg, rsvg_handle_get_intrinsic_dimensions)
	(drawing.get(), nullptr, nullptr, nullptr, nullptr, &has_units, &units);
	if (!FROM(rsvg, rsvg_handle_get_intrinsic_size_in_pixels)(drawing.get(), &width, &height)) {
		/* With no size at all, it is as large as what it draws. */
		if (!has_units) {
			const RsvgRectangle usual = { 0, 0, 300, 150 };

			FROM(rsvg, rsvg_handle_get_geometry_for_layer)
			(drawing.get(), nullptr, &usual, &units, nullptr, nullptr);
			units = { 0, 0, units.x + units.width, units.y + units.height };
			if (units.width <= 0 || units.height <= 0)
				units = usual;
		}
		width = units.width;
		height = units.height;
	} else if (!has_units) {
		units = { 0, 0, width, height };
	}
	if (!(width > 0 && height > 0 && std::isfinite(width * height)))
		fail("this SVG has no size; give it a width and a height, or a viewBox");

	const RsvgRectangle viewport = { 0, 0, width, height };

	/* At two pixels a unit, only what is drawn in whole units still lies on a grid. */
	if (options.is_art && units.width >= 1 && units.height >= 1 &&
	    std::max(units.width, units.height) <= max_art_units) {
		cutout art = render_svg(rsvg, drawing.get(), viewport, 2 * units.width / width,
					options.kind);

		if (options.is_art(art))
			return art;
	}

	const double across = options.dots.width / width, down = options.dots.height / height;
	const double scale = !options.dots.width ? 1
			     : options.fill	 ? std::max(across, down)
						 : std::min(across, down);
	cutout picture = render_svg(rsvg, drawing.get(), viewport, scale, options.kind);

	warn_if_blank(picture);
	return picture;
}

} // namespace glassd
