// SPDX-License-Identifier: MIT
#include "text/cell_inks.h"

#include "control/legibility.h"
#include "text/hue_ink.h"

namespace glassd {

namespace {

struct cell_colours {
	colour stroke;
	colour fill;
};

} // namespace

static colour flat_ink(const ink_palette &palette, colour value)
{
	const colour neutral = luma_of(value) < 128 ? pure_black : pure_white;

	return ink_of_hue(palette, value).value_or(neutral);
}

/* These make bars and pictures, in which both colours are grounds. */
static bool is_block_element(char32_t code)
{
	return code >= 0x2580 && code <= 0x259f;
}

static cell_colours made_legible(const ink_palette &palette, cell_colours cell, colour page_ground)
{
	if (is_legible(palette, cell.stroke, cell.fill))
		return cell;
	/* Yellow cannot be read on white, but it can mark black letters. */
	if (cell.fill == page_ground && cell.stroke != cell.fill && !cell.stroke.is_grey())
		cell.fill = cell.stroke;
	cell.stroke = opposite_of(palette, cell.fill);
	return cell;
}

void choose_cell_inks(letter &cell, const ink_palette &palette, const sheet &page)
{
	letter_style &style = cell.style;
	const colour page_ground = page.fill_of({});
	const bool own_ground = style.has_ground();
	const bool is_bar = style.reverse || (style.ground && has_hue(*style.ground));
	cell_colours inks = { flat_ink(palette, page.stroke_of(style)),
			      flat_ink(palette, page.fill_of(style)) };

	if (!own_ground && !style.ink)
		return;
	/* A bar in a colour that the glass lacks must still stand out. */
	if (is_bar && inks.fill == page_ground)
		inks.fill = opposite_of(palette, page_ground);
	if (!is_block_element(cell.code) || (!own_ground && inks.stroke == inks.fill))
		inks = made_legible(palette, inks, page_ground);
	style.reverse = false;
	style.ink = inks.stroke;
	if (own_ground || inks.fill != page_ground)
		style.ground = inks.fill;
}

} // namespace glassd
