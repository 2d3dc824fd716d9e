// SPDX-License-Identifier: MIT
#include "text/line.h"

#include <unictype.h>
#include <uniwidth.h>

#include <algorithm>
#include <functional>
#include <new>
#include <numeric>

#include <fribidi.h>
#include <hb-ot.h>

#include "text/font_face.h"

namespace glassd {

static constexpr char32_t soft_hyphen = 0xad;

/* Smaller letters are a single dot apart, and would touch. */
static constexpr int least_kerned_size = 20;

/* Bold letters are struck twice, which would fill in smaller ones. */
static constexpr int least_bold_height = 13;

namespace {

/* Letters of one face, script and direction, which are shaped together. */
struct letter_run {
	std::size_t start;
	std::size_t length;
	font_face *face;
};

} // namespace

static bool is_narrow_letter(char32_t c)
{
	return uc_is_property_alphabetic(c) && uc_width(c, "UTF-8") < 2;
}

/* From left to right. */
static std::vector<letter_run> runs_of(font &typeface, letter_span letters,
				       std::u32string_view text, bool in_cells)
{
	std::vector<letter_run> runs;
	std::vector<FriBidiLevel> levels;

	for (std::size_t start = 0, end = 0; start < letters.size(); start = end) {
		end = start + 1;
		while (end < letters.size() && !letters[end].starts_cluster)
			end++;

		font_face *face = &typeface.face_for(text.substr(start, end - start));
		const letter &next = letters[start];
		const letter &first = letters[runs.empty() ? 0 : runs.back().start];
		if (runs.empty() || face != runs.back().face || next.level != first.level ||
		    next.script != first.script || next.fill || first.fill ||
		    (in_cells && !(is_narrow_letter(first.code) && is_narrow_letter(next.code)))) {
			runs.push_back({ start, 0, face });
			levels.push_back(next.level);
		}
		runs.back().length += end - start;
	}

	const std::vector<FriBidiCharType> types(runs.size(), FRIBIDI_TYPE_ON);
	std::vector<FriBidiStrIndex> order(runs.size());
	std::iota(order.begin(), order.end(), 0);
	if (!fribidi_reorder_line(0, types.data(), static_cast<FriBidiStrIndex>(runs.size()), 0,
				  FRIBIDI_PAR_LTR, levels.data(), nullptr, order.data()))
		throw std::bad_alloc();

	std::vector<letter_run> ordered(runs.size());
	std::ranges::transform(order, ordered.begin(), [&](FriBidiStrIndex i) { return runs[i]; });
	return ordered;
}

static int whole_dots(hb_position_t sixty_fourths)
{
	return (sixty_fourths + 32) >> 6;
}

/*
 * The text, with a run of Arabic in presentation forms, for a font that has no rules of its own.
 * HarfBuzz 6 would see to that, but loses letters if the font lacks any of the ligatures.
 */
static std::u32string joined_arabic(const letter_run &run, std::u32string_view text,
				    FriBidiLevel level)
{
	const auto length = static_cast<FriBidiStrIndex>(run.length);
	const u32 *plain = code_points(text) + run.start;
	const std::vector<FriBidiLevel> levels(run.length, level);
	std::vector<FriBidiChar> forms(plain, plain + length);
	std::vector<FriBidiCharType> types(run.length);
	std::vector<FriBidiArabicProp> joins(run.length);
	std::u32string joined(text);

	fribidi_get_bidi_types(plain, length, types.data());
	fribidi_get_joining_types(plain, length, joins.data());
	fribidi_join_arabic(types.data(), length, levels.data(), joins.data());
	fribidi_shape_arabic(FRIBIDI_FLAGS_ARABIC, levels.data(), length, joins.data(),
			     forms.data());
	for (std::size_t i = 0; i < run.length; i++)
		if (forms[i] == FRIBIDI_CHAR_FILL || run.face->has(forms[i]))
			joined[run.start + i] = forms[i];
	return joined;
}

/* Appends a run's glyphs to the line. `tight` allows kerning and optional ligatures. */
static void shape_run(const letter_run &run, letter_span letters, std::u32string_view text,
		      bool tight, text_line &line)
{
	static constexpr hb_feature_t apart[] = {
		{ HB_TAG('k', 'e', 'r', 'n'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END },
		{ HB_TAG('l', 'i', 'g', 'a'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END },
	};
	const owned<hb_buffer_t, hb_buffer_destroy> owner(hb_buffer_create());
	hb_buffer_t *buffer = owner.get();
	const letter &first = letters[run.start];
	const bool plain = !tight && is_simple_script(first.script) && !run.face->is_colour();
	const bool unruled = first.script == HB_SCRIPT_ARABIC &&
			     !hb_ot_layout_has_substitution(hb_font_get_face(run.face->shaper()));
	const std::u32string joined = unruled ? joined_arabic(run, text, first.level) : U"";

	hb_buffer_add_utf32(buffer, unruled ? code_points(joined) : code_points(text),
			    static_cast<int>(text.size()), run.start, static_cast<int>(run.length));
	hb_buffer_set_direction(buffer, first.level % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
	hb_buffer_set_script(buffer,
			     unruled ? HB_SCRIPT_COMMON : static_cast<hb_script_t>(first.script));
	hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
	hb_shape(run.face->shaper(), buffer, apart, plain ? std::size(apart) : 0);

	unsigned count = 0;
	const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
	const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(buffer, nullptr);
	for (unsigned i = 0; i < count; i++) {
		const auto shape = run.face->glyph_at(infos[i].codepoint);

		line.glyphs.push_back(
			{ .shape = shape,
			  .left = line.advance + whole_dots(places[i].x_offset) + shape->left,
			  .ascent = whole_dots(places[i].y_offset) + shape->ascent,
			  .advance = whole_dots(places[i].x_advance),
			  .origin = infos[i].cluster,
			  .style = letters[infos[i].cluster].style });
		if (first.fill)
			line.glyphs.back().advance = i == 0 ? first.fill : 0;
		line.advance += line.glyphs.back().advance;
	}
}

/* Leading spaces count, so that an indent stays; and so does the ground of a styled letter. */
static void measure_ink(text_line &line)
{
	int pen = 0;

	if (!line.glyphs.empty() && line.glyphs[0].shape->ink.width)
		line.left = line.glyphs[0].left;
	for (const placed_glyph &placed : line.glyphs) {
		const image &ink = placed.shape->ink;

		pen += placed.advance;
		if (placed.style.has_ground())
			line.right = std::max(line.right, pen);
		if (!ink.width)
			continue;
		line.left = std::min(line.left, placed.left);
		line.right = std::max(line.right, placed.left + ink.width);
		line.ascent = std::max(line.ascent, placed.ascent);
		line.descent = std::max(line.descent, ink.height - placed.ascent);
	}
}

text_line shape_line(font &typeface, letter_span letters, int cell)
{
	const std::u32string text = characters_of(letters);
	text_line line;
	int columns = 0;

	if (letters.empty())
		return line;
	for (const letter_run &run : runs_of(typeface, letters, text, cell)) {
		const std::size_t before = line.glyphs.size();

		shape_run(run, letters, text, !cell && typeface.dots() >= least_kerned_size, line);
		columns += u32_width(code_points(text) + run.start, run.length, "UTF-8");

		const int spare = columns * cell - line.advance;
		if (cell && spare > 0 && line.glyphs.size() > before) {
			if (line.glyphs.size() == before + 1)
				line.glyphs.back().left += spare / 2;
			line.glyphs.back().advance += spare;
			line.advance += spare;
		}
	}
	measure_ink(line);
	return line;
}

text_line shape_sample(font &typeface, std::u32string_view latin)
{
	std::vector<letter> letters;

	/* Only the main face has a say in its own measures. */
	for (const char32_t c : latin)
		if (typeface.main_face().has(c))
			letters.push_back({ .code = c, .script = HB_SCRIPT_LATIN });
	return shape_line(typeface, letters);
}

static letter_span without_final_spaces(letter_span letters)
{
	while (!letters.empty() && letters.back().code == ' ')
		letters = letters.first(letters.size() - 1);
	return letters;
}

/* No more letters than this fit. It goes by advances, and ink may end short of those. */
static std::size_t most_letters(font &typeface, letter_span letters, int width, int cell)
{
	const int limit = width + typeface.dots();

	/* A paragraph may be far longer than a line, and a large glyph is slow to draw. */
	for (std::size_t tried = 2 * limit / typeface.dots();; tried *= 2) {
		std::vector<int> advances(std::min(tried, letters.size()));
		int pen = 0;

		for (const placed_glyph &placed :
		     shape_line(typeface, letters.first(advances.size()), cell).glyphs)
			advances[placed.origin] += placed.advance;
		for (std::size_t i = 0; i < advances.size(); i++) {
			pen += advances[i];
			if (pen > limit)
				return i;
		}
		if (tried >= letters.size())
			return letters.size();
	}
}

/* The lengths, above `least` and up to `most`, at which the letters may be cut. */
static std::vector<std::size_t> cuts_of(letter_span letters, std::size_t least, std::size_t most,
					bool letter::*allowed)
{
	std::vector<std::size_t> cuts;

	for (std::size_t end = least + 1; end <= most; end++)
		if (end == letters.size() || letters[end].*allowed)
			cuts.push_back(end);
	return cuts;
}

/* Or 0 if none does. */
static std::size_t longest_that_fits(const std::vector<std::size_t> &cuts, int width,
				     const std::function<text_line(std::size_t)> &shape)
{
	const auto fits = [&](std::size_t end) {
		const text_line line = shape(end);

		return line.right - std::min(line.left, 0) <= width;
	};

	if (cuts.empty())
		return 0;

	const auto after = fits(cuts.back())
				   ? cuts.end()
				   : std::partition_point(cuts.begin(), cuts.end() - 1, fits);
	return after == cuts.begin() ? 0 : after[-1];
}

text_line take_line(font &typeface, letter_span &rest, int width, int cell)
{
	const auto after_spaces = [&](std::size_t at) {
		while (at < rest.size() && rest[at].code == ' ')
			at++;
		return at;
	};
	const auto shape_up_to = [&](std::size_t end) {
		const letter_span taken = without_final_spaces(rest.first(end));
		std::vector<letter> shown(taken.begin(), taken.end());

		if (end < rest.size() && rest[end - 1].code == soft_hyphen)
			shown.back().code = '-';

		text_line line = shape_line(typeface, shown, cell);
		line.letters = taken;
		return line;
	};

	if (rest.empty())
		return {};

	const std::size_t indent = after_spaces(0);
	const std::size_t most = after_spaces(most_letters(typeface, rest, width, cell));
	std::size_t end = longest_that_fits(cuts_of(rest, indent, most, &letter::may_start_line),
					    width, shape_up_to);
	const bool between_words = end > 0;

	if (!between_words)
		end = longest_that_fits(cuts_of(rest, 0, most, &letter::starts_cluster), width,
					shape_up_to);
	while (end == 0 || (end < rest.size() && !rest[end].starts_cluster))
		end++;

	text_line line = shape_up_to(end);
	line.split_word = !between_words && end > indent;
	rest = rest.subspan(after_spaces(end));
	return line;
}

text_line cut_line(font &typeface, const paragraph &text, int width, int cell)
{
	const letter_span all = without_final_spaces(text.letters);
	const std::size_t most = most_letters(typeface, all, width, cell);
	text_line line = shape_line(typeface, all.first(most), cell);

	line.letters = all.first(most);
	if (most == all.size() && line.right - std::min(line.left, 0) <= width)
		return line;
	line = with_ellipsis(typeface, line, text.right_to_left, width);
	line.cut = true;
	return line;
}

text_line with_ellipsis(font &typeface, const text_line &line, bool right_to_left, int width)
{
	const auto shape_up_to = [&](std::size_t end) {
		const letter_span kept = without_final_spaces(line.letters.first(end));
		std::vector<letter> shown(kept.begin(), kept.end());

		shown.push_back(
			{ .code = U'…', .script = HB_SCRIPT_COMMON, .level = right_to_left });

		text_line shorter = shape_line(typeface, shown);
		shorter.letters = kept;
		return shorter;
	};
	const auto cuts = cuts_of(line.letters, 0, line.letters.size(), &letter::starts_cluster);

	return shape_up_to(longest_that_fits(cuts, width, shape_up_to));
}

void draw_line(const text_line &line, int x, line_band band, sheet &page)
{
	const int height = band.bottom - band.top;
	const int rule = 1 + height / 24;
	int pen = x;

	/* Grounds come first, since ink may reach over its neighbour's. */
	for (const placed_glyph &placed : line.glyphs) {
		const letter_style &style = placed.style;
		const colour stroke = page.stroke_of(style);

		if (style.has_ground())
			page.fill({ pen, band.top, placed.advance, height }, page.fill_of(style));
		if (style.underline)
			page.fill({ pen, band.bottom - rule, placed.advance, rule }, stroke);
		if (style.strike)
			page.fill({ pen, band.top + height / 2, placed.advance, rule }, stroke);
		pen += placed.advance;
	}
	for (const placed_glyph &placed : line.glyphs) {
		const glyph &shape = *placed.shape;
		const bool thick = placed.style.bold && height >= least_bold_height &&
				   shape.own_colours.bytes.empty();

		for (int shift = 0; shift <= (thick ? 1 + height / 48 : 0); shift++)
			page.stamp(shape,
				   { x + placed.left + shift, band.baseline - placed.ascent },
				   page.stroke_of(placed.style));
	}
}

} // namespace glassd
