// SPDX-License-Identifier: MIT
#include "text/font.h"

#include <unictype.h>
#include <uniname.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/error.h"
#include "base/log.h"
#include "text/font_catalogue.h"
#include "text/font_face.h"

namespace glassd {

/* X11's "misc-fixed", from xfonts-base. Each was drawn dot by dot for its height. */
static constexpr std::pair<int, const char *> drawn_fonts[] = {
	{ 6, "4x6" },	{ 7, "5x7" },	{ 8, "5x8" },	 { 9, "6x9" },
	{ 10, "6x10" }, { 12, "6x12" }, { 13, "6x13" },	 { 14, "7x14" },
	{ 15, "9x15" }, { 18, "9x18" }, { 20, "10x20" },
};

/* From here up, hinted outlines are crisp too. */
static constexpr int least_outline_size = 11;

static constexpr std::size_t max_missing_named = 8;

static const char *generic_family(spacing usual)
{
	return usual == spacing::fixed ? "monospace" : "sans-serif";
}

/* HarfBuzz needs no glyph for joiners and the like, and makes every kind of space from one. */
static bool needs_glyph(char32_t c)
{
	return !uc_is_property_default_ignorable_code_point(c) &&
	       !uc_is_general_category_withtable(c, UC_CATEGORY_MASK_Zs);
}

/* Flags, keycaps, skin tones and joined emoji are whole only in a colour font. */
static bool is_emoji(std::u32string_view cluster)
{
	if (cluster.size() == 1)
		return uc_is_property_emoji_presentation(cluster[0]);
	return uc_is_property_emoji(cluster[0]) && uc_is_property_emoji_component(cluster[1]);
}

struct font::state {
	std::optional<std::string> name;
	spacing usual;
	inks shows;
	font_catalogue catalogue{ name.value_or(generic_family(usual)), generic_family(usual) };
	std::map<font_file, std::unique_ptr<font_face>> faces;
	std::map<std::u32string, font_face *, std::less<>> choices; /* by cluster */
	std::set<char32_t> missing;
	font_face *main = nullptr;
	int dots = 0;
	bool warned_of_outlines = false;

	font_face *open(const std::optional<font_file> &file);
	font_face *drawn_for(int wanted);
	font_face &chosen_for(int wanted);
	font_face *stand_in(const std::optional<font_file> &file, std::u32string_view characters);
	font_face *face_with(std::u32string_view characters, bool emoji);
	void report_missing(char32_t character);
};

font_face *font::state::open(const std::optional<font_file> &file)
{
	if (!file)
		return nullptr;

	const auto [known, fresh] = faces.try_emplace(*file);
	if (fresh)
		known->second = font_face::open(file->path, file->index, shows);
	return known->second.get();
}

/* The default font, at the sizes for which that is a bitmap font. */
font_face *font::state::drawn_for(int wanted)
{
	const bool small = wanted < least_outline_size;
	const auto *drawn = std::ranges::find(drawn_fonts, std::max(wanted, drawn_fonts[0].first),
					      &std::pair<int, const char *>::first);

	if (name || drawn == std::end(drawn_fonts) || (!small && usual != spacing::fixed))
		return nullptr;

	font_face *face = open(installed_font_file(drawn->second));
	if (!face && small && !std::exchange(warned_of_outlines, true))
		log_warning("the font {} is missing, so small text is rough; install xfonts-base",
			    drawn->second);
	return face;
}

font_face &font::state::chosen_for(int wanted)
{
	std::vector<font_face *> sizes;

	/* The largest first, since it is finer than a smaller one that is enlarged to match. */
	for (const font_file &file : catalogue.chosen())
		if (font_face *face = open(file))
			sizes.insert(sizes.begin(), face);
	if (sizes.empty())
		fail("cannot read the font {}; it should be a TrueType, OpenType, PCF or BDF file",
		     catalogue.chosen().front().path);
	return *std::ranges::min(sizes, {}, [&](const font_face *face) {
		return size_misfit(face->size_for(wanted), wanted);
	});
}

static bool has_all(const font_face &face, std::u32string_view characters)
{
	return std::ranges::all_of(characters, [&](char32_t c) { return face.has(c); });
}

font_face *font::state::stand_in(const std::optional<font_file> &file,
				 std::u32string_view characters)
{
	font_face *face = open(file);

	if (!face || !has_all(*face, characters))
		return nullptr;
	/* A bitmap font's size is that of its lines, which are higher than an em. */
	if (face != main)
		face->set_size(main->is_bitmap() && !face->is_bitmap() ? dots - dots / 10 : dots);
	return face->can_draw(characters[0]) ? face : nullptr;
}

font_face *font::state::face_with(std::u32string_view characters, bool emoji)
{
	/* 5x8's full stop is a cross and its per cent sign a speck. 5x7's fit in, and are plain. */
	if (!name && dots == 8 && (characters == U"." || characters == U"%"))
		if (font_face *face = stand_in(installed_font_file("5x7"), characters))
			return face;
	if (has_all(*main, characters) && (!emoji || name))
		return main;
	for (const font_file &file : catalogue.having(characters, emoji))
		if (font_face *face = stand_in(file, characters))
			return face;
	if (has_all(*main, characters))
		return main;

	/* xfonts-base has these too, so Chinese, Japanese and Korean need nothing more. */
	for (const char *file :
	     { dots < 16 ? "12x13ja" : "18x18ja", "gb16st", "18x18ja", "18x18ko" })
		if (font_face *face = stand_in(installed_font_file(file), characters))
			return face;
	return nullptr;
}

void font::state::report_missing(char32_t character)
{
	char buffer[UNINAME_MAX];

	if (missing.size() > max_missing_named || !missing.insert(character).second)
		return;
	if (missing.size() > max_missing_named)
		log_warning("more characters are in no font, and are not named");
	else if (const char *called = unicode_character_name(character, buffer))
		log_warning("no font has U+{:04X} {}; install one that does, such as {}",
			    u32{ character }, called,
			    uc_is_property_emoji(character) ? "fonts-noto-color-emoji"
							    : "fonts-noto-core");
	else
		log_warning("no font has U+{:04X}; install one that does", u32{ character });
}

font::font(const std::optional<std::string> &name, spacing usual, const inks &shows)
	: state_(new state{ name, usual, shows })
{
}

font::~font() = default;

void font::set_size(int dots)
{
	font_face *drawn = state_->drawn_for(dots);

	state_->main = drawn ? drawn : &state_->chosen_for(dots);
	state_->main->set_size(dots);
	state_->dots = state_->main->size_for(dots);
	state_->choices.clear();
}

int font::dots() const
{
	return state_->dots;
}

void font::demand_size(int dots)
{
	set_size(dots);
	if (state_->dots != dots)
		log_warning(
			"{} has no size {}, so {} is used; a bitmap font enlarges only by whole "
			"numbers",
			state_->name ? "the font " + *state_->name : "the default font", dots,
			state_->dots);
}

font_face &font::main_face()
{
	return *state_->main;
}

font_face &font::face_for(std::u32string_view cluster)
{
	auto &choices = state_->choices;

	if (const auto known = choices.find(cluster); known != choices.end())
		return *known->second;
	if (choices.size() >= 2048)
		choices.clear();

	std::u32string needed(cluster);
	std::erase_if(needed, [](char32_t c) { return !needs_glyph(c); });

	font_face *face =
		needed.empty() ? state_->main : state_->face_with(needed, is_emoji(cluster));
	if (!face) {
		/* The letter matters more than its marks. */
		face = state_->face_with(needed.substr(0, 1), false);
		face = face ? face : state_->main;
		for (const char32_t c : needed)
			if (!face->has(c))
				state_->report_missing(c);
	}
	return *(choices[std::u32string(cluster)] = face);
}

} // namespace glassd
