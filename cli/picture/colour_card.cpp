// SPDX-License-Identifier: MIT
#include "picture/colour_card.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/choice.h"
#include "picture/card_parts.h"

namespace glassd {

static constexpr choice<u32> card_bars[] = {
	{ "RED", 0xff0000 }, { "GREEN", 0x00ff00 }, { "BLUE", 0x0000ff }, { "WHITE", 0xffffff }
};

/* Round glass hides the frame, and has this in its place. Returns the square within it. */
static rect draw_card_ring(image &card)
{
	const double radius = card.width / 2.0;
	const int inset = static_cast<int>(radius - (radius - 3) / std::numbers::sqrt2) + 1;

	for (int y = 0; y < card.height; y++) {
		for (int x = 0; x < card.width; x++) {
			const double out = std::hypot(x + 0.5 - radius, y + 0.5 - radius);

			if (out <= radius && out > radius - 2)
				fill_box(card, { x, y, 1, 1 }, 255);
		}
	}
	return margins{ inset, inset, inset, inset }.inside(card.extent());
}

/* From black to the colour, which is pure. */
static void draw_card_ramp(image &card, rect box, u32 code)
{
	for (int x = 0; x < box.width; x++)
		fill_box(card, { box.x + x, box.y, 1, box.height },
			 colour_of(code / 255 * (x * 256 / box.width)));
}

/* The colour under its name, and its ramp: below that if there is room, and else beside it. */
static void draw_card_bar(image &card, rect box, const choice<u32> &bar)
{
	const colour ink = colour_of(bar.value);
	rect name = { box.x, box.y, box.width, box.height * 2 / 3 };
	rect ramp = { box.x, name.bottom(), box.width, box.height - name.height };

	if (box.height < 24) {
		name = { box.x, box.y, box.width / 2, box.height };
		ramp = { name.right(), box.y, box.width - name.width, box.height };
	}
	fill_box(card, name, ink);
	stamp_word(card, bar.name, name,
		   std::max(1, std::min((name.height - 2) / card_letter.height, name.width / 32)),
		   luma_of(ink) < 128 ? 255 : 0);
	draw_card_ramp(card, ramp, bar.value);
}

image colour_card(size extent)
{
	image card(extent.width, extent.height, 0, colours::rgb);
	rect room = margins{ 3, 4, 3, 4 }.inside(extent);

	draw_card_frame(card);
	/* Nothing tells round glass from square. */
	if (extent.width == extent.height)
		room = draw_card_ring(card);

	/* A word above the bars, and one below. */
	const int pitch = room.height / static_cast<int>(std::size(card_bars) + 2);
	const int scale = std::max(1, std::min(pitch / 10, room.width / 32));
	rect row = { room.x, room.y + room.height % std::max(pitch, 1) / 2, room.width, pitch - 1 };

	stamp_word(card, "TOP", row, scale, 255);
	for (const choice<u32> &bar : card_bars) {
		row.y += pitch;
		draw_card_bar(card, row, bar);
	}
	row.y += pitch;
	stamp_word(card, "BLACK", row, scale, 255);
	return card;
}

} // namespace glassd
