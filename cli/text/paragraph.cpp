// SPDX-License-Identifier: MIT
#include "text/paragraph.h"

#include <unictype.h>
#include <unigbrk.h>
#include <unilbrk.h>

#include <algorithm>
#include <new>

#include <fribidi.h>
#include <hb.h>

#include "text/characters.h"

namespace glassd {

std::u32string characters_of(letter_span letters)
{
	std::u32string text(letters.size(), 0);

	std::ranges::transform(letters, text.begin(), &letter::code);
	return text;
}

/* Spaces, digits and marks go with the letters before them, or at the start with those after. */
static void find_scripts(std::vector<letter> &letters)
{
	hb_script_t current = HB_SCRIPT_COMMON;

	for (auto at = letters.begin(); at != letters.end(); ++at) {
		const hb_script_t own = hb_unicode_script(hb_unicode_funcs_get_default(), at->code);

		if (own != HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED &&
		    own != HB_SCRIPT_UNKNOWN) {
			if (current == HB_SCRIPT_COMMON)
				std::for_each(letters.begin(), at,
					      [&](letter &one) { one.script = own; });
			current = own;
		}
		at->script = current;
	}
}

paragraph::paragraph(std::vector<letter> text, base_direction direction) : letters(std::move(text))
{
	if (letters.empty())
		return;

	const std::u32string characters = characters_of(letters);
	const u32 *codes = code_points(characters);
	const std::size_t count = letters.size();
	const auto length = static_cast<FriBidiStrIndex>(count);
	std::vector<FriBidiCharType> types(count);
	std::vector<FriBidiBracketType> brackets(count);
	std::vector<FriBidiLevel> levels(count);
	std::vector<char> clusters(count), breaks(count);
	FriBidiParType base =
		direction == base_direction::left_to_right ? FRIBIDI_PAR_LTR : FRIBIDI_PAR_ON;

	fribidi_get_bidi_types(codes, length, types.data());
	fribidi_get_bracket_types(codes, length, types.data(), brackets.data());
	if (!fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), length, &base,
						 levels.data()))
		throw std::bad_alloc();
	right_to_left = base == FRIBIDI_PAR_RTL;
	u32_grapheme_breaks(codes, count, clusters.data());
	u32_possible_linebreaks(codes, count, "UTF-8", breaks.data());
	find_scripts(letters);
	for (std::size_t i = 0, cluster = 0; i < count; i++) {
		/* Joiners can chain letters without end, and a cluster is shaped whole. */
		if (clusters[i] || i - cluster > max_marks)
			cluster = i;
		letters[i].level = levels[i];
		letters[i].starts_cluster = cluster == i;
		letters[i].may_start_line = clusters[i] && breaks[i] == UC_BREAK_POSSIBLE;
	}
}

bool is_simple_script(u32 script)
{
	static constexpr u32 simple[] = { HB_SCRIPT_COMMON,   HB_SCRIPT_LATIN,	HB_SCRIPT_GREEK,
					  HB_SCRIPT_CYRILLIC, HB_SCRIPT_HEBREW, HB_SCRIPT_BRAILLE };

	return std::ranges::find(simple, script) != std::end(simple);
}

bool is_intricate(const letter &one)
{
	constexpr char32_t as_emoji = 0xfe0f;

	return !is_simple_script(one.script) || one.code == as_emoji ||
	       uc_is_property_emoji_presentation(one.code);
}

} // namespace glassd
