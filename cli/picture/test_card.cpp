// SPDX-License-Identifier: MIT
#include <algorithm>
#include <cmath>
#include <string_view>

#include "command/list.h"
#include "control/drawing.h"

namespace glassd {

/* Five columns a letter, with the top dot in bit 0. */
static constexpr std::string_view card_alphabet = "ADGHIKLOPRTE";
static constexpr u8 card_letters[][5] = {
	{ 0x7e, 0x09, 0x09, 0x09, 0x7e }, { 0x7f, 0x41, 0x41, 0x41, 0x3e },
	{ 0x3e, 0x41, 0x49, 0x49, 0x3a }, { 0x7f, 0x08, 0x08, 0x08, 0x7f },
	{ 0x00, 0x41, 0x7f, 0x41, 0x00 }, { 0x7f, 0x08, 0x14, 0x22, 0x41 },
	{ 0x7f, 0x40, 0x40, 0x40, 0x40 }, { 0x3e, 0x41, 0x41, 0x41, 0x3e },
	{ 0x7f, 0x09, 0x09, 0x09, 0x06 }, { 0x7f, 0x09, 0x19, 0x29, 0x46 },
	{ 0x01, 0x01, 0x7f, 0x01, 0x01 }, { 0x7f, 0x49, 0x49, 0x49, 0x41 },
};
static constexpr size card_letter = { 6, 7 }; /* with the gap after it */

/* In the middle of `box`, as large as fits up to `most` dots a stroke; not at all if none does. */
static void stamp_word(image &card, std::string_view word, rect box, int most, u8 grey)
{
	const int columns = static_cast<int>(word.size()) * card_letter.width - 1;
	const int scale = std::min({ most, box.width / columns, box.height / card_letter.height });
	const int left = box.x + (box.width - columns * scale) / 2;
	const int top = box.y + (box.height - card_letter.height * scale) / 2;

	for (int x = 0; x < columns; x++) {
		const auto &letter = card_letters[card_alphabet.find(word[x / card_letter.width])];
		const int column = x % card_letter.width;

		for (int y = 0; column < 5 && y < card_letter.height; y++)
			if (letter[column] >> y & 1)
				fill_box(card, { left + x * scale, top + y * scale, scale, scale },
					 grey);
	}
}

/* The outermost dots, a tick every eight, and a wedge in the top left corner. */
static void draw_card_frame(image &card)
{
	const int wedge = std::min(card.width, card.height) / 8 + 5;

	fill_box(card, { 0, 0, card.width, card.height }, 255);
	fill_box(card, { 1, 1, card.width - 2, card.height - 2 }, 0);
	for (int x = 8; x < card.width; x += 8)
		for (const int y : { 1, card.height - 2 })
			fill_box(card, { x, y, 1, 1 }, 255);
	for (int y = 8; y < card.height; y += 8)
		for (const int x : { 1, card.width - 3 })
			fill_box(card, { x, y, 2, 1 }, 255);
	for (int y = 0; y < wedge; y++)
		fill_box(card, { 0, y, wedge - y, 1 }, 255);
}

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

/* docs/troubleshooting.md says how to read it. It needs no font, so it is the same everywhere. */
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

		target.draw(test_card(panel.extent, panel.greys, panel.red));
	};

	return drawing_command("pattern", "Show a test card", {}, {}, paint);
}

} // namespace glassd
