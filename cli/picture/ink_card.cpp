// SPDX-License-Identifier: MIT
#include "picture/ink_card.h"

#include <cctype>

#include "control/legibility.h"
#include "picture/card_parts.h"

namespace glassd {

static std::string in_capitals(std::string word)
{
	for (char &letter : word)
		letter = static_cast<char>(std::toupper(static_cast<u8>(letter)));
	return word;
}

image ink_card(size extent, const ink_palette &palette)
{
	image card(extent.width, extent.height, 0, colours::rgb);
	const rect room = margins{ 3, 4, 3, 4 }.inside(extent);
	const int pitch = room.height / static_cast<int>(palette.size() + 1);
	const int scale = std::max(1, std::min(pitch / 10, room.width / 48));
	rect row = { room.x, room.y, room.width, pitch };

	draw_card_frame(card);
	stamp_word(card, "TOP", row, scale, 255);
	/* From the bottom up, so that the white bar does not run into the wedge. */
	row.y = room.bottom();
	for (const palette_ink &ink : palette) {
		row.y -= pitch;
		fill_box(card, row, ink.pure);
		stamp_word(card, in_capitals(ink.name), row, scale,
			   luma_of(opposite_of(palette, ink.pure)));
	}
	return card;
}

} // namespace glassd
