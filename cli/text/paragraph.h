// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "image/image.h"

namespace glassd {

struct letter_style {
	bool reverse = false;
	bool underline = false;
	bool strike = false;
	bool bold = false;
	std::optional<colour> ink, ground; /* unless they are the sheet's own */

	bool has_ground() const { return reverse || ground; }
	bool operator==(const letter_style &) const = default;
};

/* A character, and what Unicode's rules make of it among its neighbours. */
struct letter {
	char32_t code = 0;
	letter_style style;
	u32 script = 0;		    /* HarfBuzz's tag */
	signed char level = 0;	    /* of embedding: odd runs from right to left */
	bool starts_cluster = true; /* it is not a mark on, or a part of, what comes before */
	bool may_start_line = false;
	int fill = 0; /* for a space that stands for a tab: its width in dots */
};

using letter_span = std::span<const letter>;

std::u32string characters_of(letter_span letters);

enum class base_direction { by_first_letter, left_to_right };

/* The text between two line ends. */
struct paragraph {
	std::vector<letter> letters;
	bool right_to_left = false;

	/* Takes the letters' codes and styles, and works out the rest. */
	paragraph(std::vector<letter> text, base_direction direction);
};

/* The scripts of separate, simple letters, which can be read at 8 dots. */
bool is_simple_script(u32 script);

/* The others, and emoji, need this size. */
inline constexpr int least_intricate_size = 12;
bool is_intricate(const letter &one);

} // namespace glassd
