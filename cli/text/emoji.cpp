// SPDX-License-Identifier: MIT
#include "text/emoji.h"

#include <algorithm>

#include "text/hue_ink.h"

namespace glassd {

namespace {

/* A colour glyph at the size of its dots, and the lines that would be drawn in it. */
class emoji_dots {
public:
	emoji_dots(const pixel_view &pixels, size to)
		: lights_(resized(pixels, to, colours::rgb)), opacity_(emoji_opacity(pixels, to))
	{
	}

	bool is_solid(point at) const;
	colour colour_at(point at) const;
	std::array<point, 4> around(point at) const;

	/* A line runs round the shape, and along the darker side of each edge. */
	bool is_rim(point at) const;
	bool is_edge(point at) const;

	bool is_shaded(point at) const;

private:
	bool is_small() const { return lights_.height < 24; }

	image lights_;
	image opacity_;
};

} // namespace

bool emoji_dots::is_solid(point at) const
{
	const bool inside =
		at.x >= 0 && at.x < opacity_.width && at.y >= 0 && at.y < opacity_.height;

	return inside && opacity_.at(at.x, at.y) >= 128;
}

/* Only of a solid dot. */
colour emoji_dots::colour_at(point at) const
{
	const auto part = [&](int plane) -> u8 {
		return std::min(255,
				lights_.row(at.y, plane)[at.x] * 255 / opacity_.at(at.x, at.y));
	};

	return { part(0), part(1), part(2) };
}

std::array<point, 4> emoji_dots::around(point at) const
{
	const int stroke = 1 + lights_.height / 44;
	const auto [x, y] = at;

	return { { { x + stroke, y }, { x - stroke, y }, { x, y + stroke }, { x, y - stroke } } };
}

bool emoji_dots::is_rim(point at) const
{
	return !std::ranges::all_of(around(at), [&](point next) { return is_solid(next); });
}

/* Only of a dot within the rim. */
bool emoji_dots::is_edge(point at) const
{
	const colour own = colour_at(at);

	return std::ranges::any_of(around(at), [&](point next) {
		const colour other = colour_at(next);

		return luma_of(other) > luma_of(own) &&
		       difference(other, own) > (is_small() ? 70 : 56);
	});
}

/*
 * The limits suit Noto's palette: red comes out darker than green, and green than yellow and skin,
 * so that status lights differ. A small emoji has no room for a pattern.
 */
bool emoji_dots::is_shaded(point at) const
{
	const int light = luma_of(colour_at(at));

	if (light < 135)
		return is_small() || light < 100 || (at.x + at.y) % 2;
	return !is_small() && light < 170 && at.x % 2 && at.y % 2;
}

image emoji_opacity(pixel_view pixels, size to)
{
	constexpr channel spare{ 24, 8 };

	pixels.format = { 32, spare, spare, spare };
	return resized(pixels, to);
}

image trace_emoji(const pixel_view &pixels, size to)
{
	const emoji_dots dots(pixels, to);
	image ink(to.width, to.height);

	for (point at; at.y < to.height; at.y++)
		for (at.x = 0; at.x < to.width; at.x++)
			if (dots.is_solid(at) &&
			    (dots.is_rim(at) || dots.is_edge(at) || dots.is_shaded(at)))
				ink.at(at.x, at.y) = 255;
	return ink;
}

/* Flat inks stay crisp at the size of letters. What the glass has no ink for is traced. */
static colour emoji_ink(const emoji_dots &dots, point at, const ink_palette &palette)
{
	const std::optional<colour> ink = ink_of_hue(palette, dots.colour_at(at));
	const auto is_inked = [&](point next) {
		return ink_of_hue(palette, dots.colour_at(next)).has_value();
	};

	if (ink)
		return *ink;

	/* Beside an ink, a line would only trace the blur between two colours. */
	const bool line = dots.is_edge(at) && std::ranges::none_of(dots.around(at), is_inked);

	return line || dots.is_shaded(at) ? pure_black : pure_white;
}

void paint_emoji(const pixel_view &pixels, size to, const ink_palette &palette, glyph &shape)
{
	const emoji_dots dots(pixels, to);

	shape.ink = image(to.width, to.height);
	shape.rim = image(to.width, to.height);
	shape.own_colours = image(to.width, to.height, 0, colours::rgb);
	for (point at; at.y < to.height; at.y++) {
		for (at.x = 0; at.x < to.width; at.x++) {
			if (!dots.is_solid(at))
				continue;
			shape.ink.at(at.x, at.y) = 255;
			if (dots.is_rim(at))
				shape.rim.at(at.x, at.y) = 255;
			else
				shape.own_colours.set(at.y * to.width + at.x,
						      emoji_ink(dots, at, palette));
		}
	}
}

} // namespace glassd
