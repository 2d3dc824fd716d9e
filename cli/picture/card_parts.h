// SPDX-License-Identifier: MIT
/* What the test cards share. They need no font, so they are the same everywhere. */
#pragma once

#include <string_view>

#include "image/image.h"

namespace glassd {

inline constexpr size card_letter = { 6, 7 }; /* with the gap after it */

/* In the middle of `box`, as large as fits up to `most` dots a stroke; not at all if none does. */
void stamp_word(image &card, std::string_view word, rect box, int most, u8 grey);

/* The outermost dots, a tick every eight, and a wedge in the top left corner. */
void draw_card_frame(image &card);

} // namespace glassd
