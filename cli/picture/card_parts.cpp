// SPDX-License-Identifier: MIT
#include "picture/card_parts.h"

#include <algorithm>

namespace glassd {

/* Five columns a letter, with the top dot in bit 0. */
static constexpr std::string_view card_alphabet = "ADGHIKLOPRTEBCNUWY";
static constexpr u8 card_letters[][5] = {
	{ 0x7e, 0x09, 0x09, 0x09, 0x7e }, { 0x7f, 0x41, 0x41, 0x41, 0x3e },
	{ 0x3e, 0x41, 0x49, 0x49, 0x3a }, { 0x7f, 0x08, 0x08, 0x08, 0x7f },
	{ 0x00, 0x41, 0x7f, 0x41, 0x00 }, { 0x7f, 0x08, 0x14, 0x22, 0x41 },
	{ 0x7f, 0x40, 0x40, 0x40, 0x40 }, { 0x3e, 0x41, 0x41, 0x41, 0x3e },
	{ 0x7f, 0x09, 0x09, 0x09, 0x06 }, { 0x7f, 0x09, 0x19, 0x29, 0x46 },
	{ 0x01, 0x01, 0x7f, 0x01, 0x01 }, { 0x7f, 0x49, 0x49, 0x49, 0x41 },
	{ 0x7f, 0x49, 0x49, 0x49, 0x36 }, { 0x3e, 0x41, 0x41, 0x41, 0x22 },
	{ 0x7f, 0x04, 0x08, 0x10, 0x7f }, { 0x3f, 0x40, 0x40, 0x40, 0x3f },
	{ 0x7f, 0x20, 0x18, 0x20, 0x7f }, { 0x03, 0x04, 0x78, 0x04, 0x03 },
};

void stamp_word(image &card, std::string_view word, rect box, int most, u8 grey)
{
	const int columns = static_cast<int>(word.size()) * card_letter.width - 1;
	const int scale = std::min({ most, box.width / columns, box.height / card_letter.height });
	const int left = box.x + (box.width - columns * scale) / 2;
	const int top = box.y + (box.height - card_letter.height * scale) / 2;

	for (int x = 0; x < columns; x++) {
		const std::size_t letter = card_alphabet.find(word[x / card_letter.width]);
		const int column = x % card_letter.width;

		if (letter == card_alphabet.npos || column == 5)
			continue;
		for (int y = 0; y < card_letter.height; y++)
			if (card_letters[letter][column] >> y & 1)
				fill_box(card, { left + x * scale, top + y * scale, scale, scale },
					 grey);
	}
}

void draw_card_frame(image &card)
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

} // namespace glassd
