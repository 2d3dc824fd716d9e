// SPDX-License-Identifier: MIT
#include "text/sheet.h"

#include <algorithm>

namespace glassd {

sheet::sheet(size extent, colours kind, colour ink, colour ground)
	: dots_(extent.width, extent.height, 0, kind), ink_(ink), ground_(ground)
{
	fill(dots_.area(), ground);
}

/* Red letters on a red sheet would be lost. */
colour sheet::ink_of(const letter_style &style) const
{
	const bool lost = dots_.kind != colours::rgb && style.ink == ground_;

	return lost ? ink_ : style.ink.value_or(ink_);
}

colour sheet::stroke_of(const letter_style &style) const
{
	return style.reverse ? style.ground.value_or(ground_) : ink_of(style);
}

colour sheet::fill_of(const letter_style &style) const
{
	return style.reverse ? ink_of(style) : style.ground.value_or(ground_);
}

void sheet::stamp(const glyph &shape, point corner, colour stroke)
{
	const rect seen = overlap(shape.ink.area().moved(corner), dots_.area());
	const rect from = seen.seen_from(corner);
	const std::array<u8, 3> strokes = in_planes(stroke, dots_.kind);
	const bool is_picture = !shape.own_colours.bytes.empty();

	for (int plane = 0; plane < dots_.planes(); plane++) {
		for (int y = 0; y < seen.height; y++) {
			for (int x = 0; x < seen.width; x++) {
				const int cover = shape.ink.at(from.x + x, from.y + y);
				const int own =
					is_picture ? 255 * shape.own_colours.row(from.y + y,
										 plane)[from.x + x]
						   : cover * strokes[plane];
				u8 &dot = dots_.row(seen.y + y, plane)[seen.x + x];

				dot = std::min((own + dot * (255 - cover) + 127) / 255, 255);
			}
		}
	}
	if (!shape.rim.bytes.empty())
		stamp({ .ink = shape.rim }, corner, stroke);
}

} // namespace glassd
