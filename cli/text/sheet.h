// SPDX-License-Identifier: MIT
#pragma once

#include "text/glyph.h"
#include "text/paragraph.h"

namespace glassd {

/* What text is drawn on, in the colours of a panel. */
class sheet {
public:
	sheet(size extent, colours kind, colour ink, colour ground);

	/* Of a letter's strokes, and of the cell behind it. */
	colour stroke_of(const letter_style &style) const;
	colour fill_of(const letter_style &style) const;

	void fill(rect box, colour value) { fill_box(dots_, box, value); }
	void stamp(const glyph &shape, point corner, colour stroke);

	const image &dots() const { return dots_; }

private:
	colour ink_of(const letter_style &style) const;

	image dots_;
	colour ink_;
	colour ground_;
};

} // namespace glassd
