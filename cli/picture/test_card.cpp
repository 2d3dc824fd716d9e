// SPDX-License-Identifier: MIT
#include <algorithm>
#include <cmath>

#include "command/list.h"
#include "control/drawing.h"
#include "picture/card_parts.h"
#include "picture/colour_card.h"
#include "picture/ink_card.h"

namespace glassd {

/* Its outline breaks where chips, pages or rows are out of order. The words tell the polarity. */
static void draw_card_disc(image &card, rect box)
{
	const auto inside = [&](int x, int y) {
		return std::hypot((2 * x + 1.0) / box.width - 1, (2 * y + 1.0) / box.height - 1) <=
		       1;
	};
	const int half = box.height / 2;

	for (int y = 0; y < box.height; y++)
		for (int x = 0; x < box.width; x++)
			if (inside(x, y) && (y >= half || !inside(x - 1, y) || !inside(x + 1, y) ||
					     !inside(x, y - 1)))
				fill_box(card, { box.x + x, box.y + y, 1, 1 }, 255);

	const int scale = std::max(1, box.width / 38);
	const int line = std::min((card_letter.height + 4) * scale, half - 2);
	stamp_word(card, "LIGHT", { box.x, box.y + half - line, box.width, line }, scale, 255);
	stamp_word(card, "DARK", { box.x, box.y + half, box.width, line }, scale, 0);
}

/* Every grey from dark to light; with two, the finest stripes and checks. */
static void draw_card_strip(image &card, rect box, int greys)
{
	if (greys > 2)
		fill_box(card, { box.x - 1, box.y - 1, box.width + 2, box.height + 2 }, 255);
	for (int y = 0; y < box.height; y++) {
		for (int x = 0; x < box.width; x++) {
			const int phases[] = { x, x + y, y };
			const int grey = greys > 2 ? x * greys / box.width * 255 / (greys - 1)
						   : (phases[x * 3 / box.width] % 2 ? 0 : 255);

			fill_box(card, { box.x + x, box.y + y, 1, 1 }, grey);
		}
	}
}

/* A red bar whose word is light in one half and dark in the other: each pair of inks meets. */
static void draw_card_red(image &card, rect box)
{
	const int half = box.width / 2;
	const int scale = std::max(1, box.height / 10);
	image red(card.width, card.height);

	fill_box(red, box, 255);
	for (const int x : { box.x, box.x + half })
		stamp_word(red, "RED", { x, box.y, half, box.height }, scale, 0);
	stamp_word(card, "RED", { box.x, box.y, half, box.height }, scale, 255);
	card = converted(std::move(card), colours::grey_red);
	std::ranges::copy(red.bytes, card.reds().begin());
}

/* docs/troubleshooting.md says how to read it. */
static image test_card(size extent, int greys, bool red)
{
	image card(extent.width, extent.height);
	rect room = { 4, 3, extent.width - 8, extent.height - 6 };

	draw_card_frame(card);
	if (extent.height >= 48 && room.width >= 16) {
		const int width = (room.width - 2) / 16 * 16;
		const int height = extent.height / 9;

		room.height -= height + 3;
		draw_card_strip(
			card,
			{ (extent.width - width) / 2, room.y + room.height + 2, width, height },
			greys);
	}
	if (red) {
		const int height = std::max(extent.height / 8, 1);

		room.height -= height + 2;
		draw_card_red(card, { room.x, room.bottom() + 2, room.width, height });
	}
	if (extent.height >= 96) {
		const int height = extent.height / 5;

		stamp_word(card, "TOP", { room.x, room.y + 4, room.width, height - 4 },
			   std::max(2, extent.width / 48), 255);
		room.y += height;
		room.height -= height;
	}

	/* Never too narrow for its words: on low glass it is an ellipse. */
	const int least = room.height < 40 ? 60 : 48;
	const int width = std::min(room.width,
				   std::max(std::min(room.height - 2, room.width * 3 / 5), least));
	const int height = std::min(width, room.height) / 2 * 2;
	const rect disc = { (extent.width - width / 2 * 2) / 2, room.y + (room.height - height) / 2,
			    width / 2 * 2, height };
	const int side = disc.x - room.x;

	draw_card_disc(card, disc);
	const int scale = std::min(side / 7, room.height / 12);
	stamp_word(card, "L", { room.x, room.y, side, room.height }, scale, 255);
	stamp_word(card, "R", { disc.x + disc.width, room.y, side, room.height }, scale, 255);
	return card;
}

command pattern_command()
{
	const auto paint = [](const surface &target, const std::string &) {
		const panel_status &panel = target.panel();

		if (panel.depth)
			target.draw(colour_card(panel.extent));
		else if (!panel.palette.empty())
			target.draw(ink_card(panel.extent, panel.palette));
		else
			target.draw(test_card(panel.extent, panel.greys, panel.red));
	};

	return drawing_command("pattern", "Show a test card", {}, {}, paint);
}

} // namespace glassd
