// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <vector>

#include "text/font.h"
#include "text/sheet.h"

namespace glassd {

struct placed_glyph {
	std::shared_ptr<const glyph> shape;
	int left = 0; /* of its ink, from the start of the line's baseline */
	int ascent = 0;
	int advance = 0;	/* its share of the line's */
	std::size_t origin = 0; /* which of the line's letters it stands for */
	letter_style style;
};

/* Glyphs from left to right, and where their ink lies from the start of the baseline. */
struct text_line {
	std::vector<placed_glyph> glyphs;
	int left = 0;
	int right = 0;
	int ascent = 0;
	int descent = 0;
	int advance = 0;

	letter_span letters;	 /* of its paragraph, if it was taken from one */
	bool split_word = false; /* it ends within one that is wider than a whole line */
	bool cut = false;	 /* its end did not fit */
};

/* With a `cell` width, each word and sign starts in the column that a terminal gives it. */
text_line shape_line(font &typeface, letter_span letters, int cell = 0);
text_line shape_sample(font &typeface, std::u32string_view latin);

/* Takes as much from the start of `rest` as fits in `width`, and at least one cluster. */
text_line take_line(font &typeface, letter_span &rest, int width, int cell = 0);

/* A paragraph on one line. If it is too wide, it ends in an ellipsis. */
text_line cut_line(font &typeface, const paragraph &text, int width, int cell = 0);

/* The line, with as much of its end given up to an ellipsis as it takes to fit. */
text_line with_ellipsis(font &typeface, const text_line &line, bool right_to_left, int width);

/* The rows that a letter's own ground fills, and the baseline among them. */
struct line_band {
	int top = 0;
	int baseline = 0;
	int bottom = 0;
};

void draw_line(const text_line &line, int x, line_band band, sheet &page);

} // namespace glassd
