// SPDX-License-Identifier: MIT
#include "text/text.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/log.h"
#include "control/legibility.h"
#include "text/characters.h"
#include "text/line.h"
#include "text/tabs.h"

namespace glassd {

/* More than any panel holds. It bounds the time that fitting takes. */
static constexpr std::size_t max_text_characters = 32768;

namespace {

/* What it took to set a text, from the least to the worst. */
enum class strain { none, wrapped_row, split_word };

struct block_line : text_line {
	bool right_to_left;
	bool in_table;
};

/* Text set in one size, as far as it has room. */
struct text_block {
	std::vector<paragraph> text; /* which the lines point into */
	std::vector<block_line> lines;
	int pitch = 0;	  /* between baselines */
	bool cut = false; /* lines are left out */
	strain took = strain::none;

	/* From the top of the first line's ink to the bottom of the last one's. */
	int height() const
	{
		return lines.front().ascent + pitch * static_cast<int>(lines.size() - 1) +
		       lines.back().descent;
	}

	bool fits(size room) const
	{
		return !cut && height() <= room.height &&
		       std::ranges::all_of(lines, [&](const text_line &line) {
			       return !line.cut && line.right - line.left <= room.width;
		       });
	}
};

/* What stays the same while sizes are tried. */
struct text_frame {
	size room;
	bool wraps;
	int least_size;
	bool has_table; /* then each line with a tab is a row of it */
};

} // namespace

static std::vector<paragraph> paragraphs_of(std::u32string_view text)
{
	std::vector<paragraph> paragraphs;

	while (!text.empty()) {
		std::vector<letter> letters;

		for (const char32_t c : text.substr(0, text.find('\n')))
			letters.push_back({ c });
		text.remove_prefix(std::min(letters.size() + 1, text.size()));
		paragraphs.emplace_back(std::move(letters), base_direction::by_first_letter);
	}
	return paragraphs;
}

/*
 * Numbers as wide as they may become, so that a reading that changes keeps its size: each digit is
 * a wide one, and a percentage has three.
 */
static std::u32string with_widest_numbers(std::u32string_view text)
{
	static constexpr std::u32string_view digits = U"0123456789";
	std::u32string wide;

	while (!text.empty()) {
		const std::size_t whole = std::min(text.find_first_not_of(digits), text.size());
		const std::size_t end =
			std::min(text.find_first_not_of(U"0123456789.,"), text.size());
		const std::u32string_view unit = text.substr(end);
		const std::size_t taken = whole > 0 ? end : 1;

		if (whole > 0 && whole < 3 && (unit.starts_with('%') || unit.starts_with(U" %")))
			wide.append(3 - whole, '4');
		for (const char32_t c : text.substr(0, taken))
			wide += digits.find(c) != digits.npos ? U'4' : c;
		text.remove_prefix(taken);
	}
	return wide;
}

static text_block set_block(font &typeface, std::span<const paragraph> text, text_frame frame)
{
	const size room = frame.room;
	const text_line usual = shape_sample(typeface, U"Hdgp");
	const int capital = shape_sample(typeface, U"H").ascent;
	/* Below the usual sizes, lines stand as close as a terminal's. */
	const int gap = frame.least_size < 8 && typeface.dots() < 8 ? 0 : 1;
	text_block block = { .text = with_tabs_filled(typeface, text, room),
			     .pitch = usual.ascent + usual.descent + std::max(gap, capital / 7) };

	for (std::size_t i = 0; i < block.text.size(); i++) {
		const paragraph &part = block.text[i];
		const bool in_table = frame.has_table &&
				      std::ranges::count(text[i].letters, U'\t', &letter::code) > 0;
		letter_span rest = frame.wraps ? part.letters : letter_span();

		do {
			text_line line = frame.wraps ? take_line(typeface, rest, room.width)
						     : cut_line(typeface, part, room.width);

			/* Lines that are kept stay in place too, whatever letters they have. */
			line.ascent = std::max(line.ascent, frame.wraps ? capital : usual.ascent);
			line.descent = std::max(line.descent, frame.wraps ? 0 : usual.descent);
			if (!block.lines.empty()) {
				const int pitch = std::max(block.pitch, block.lines.back().descent +
										line.ascent + gap);

				block.cut = block.lines[0].ascent +
						    pitch * std::ssize(block.lines) + line.descent >
					    room.height;
				if (block.cut)
					return block;
				block.pitch = pitch;
			}
			if (line.split_word)
				block.took = strain::split_word;
			if (in_table && !rest.empty())
				block.took = std::max(block.took, strain::wrapped_row);
			block.lines.push_back({ std::move(line), part.right_to_left, in_table });
		} while (!rest.empty());
	}
	block.cut = block.text.size() < text.size();
	return block;
}

/* The largest size at which the text fits, with its rows and words whole if that can be. */
static int fitted_size(font &typeface, std::span<const paragraph> text, text_frame frame)
{
	const bool intricate = std::ranges::any_of(text, [](const paragraph &part) {
		return std::ranges::any_of(part.letters, is_intricate);
	});
	const int least = intricate ? least_intricate_size : frame.least_size;
	const size room = frame.room;

	for (const strain most : { strain::none, strain::wrapped_row, strain::split_word }) {
		if (most == strain::wrapped_row && !frame.has_table)
			continue;

		const auto fits = [&](int dots) {
			typeface.set_size(dots);

			const text_block block = set_block(typeface, text, frame);
			return block.fits(room) && block.took <= most;
		};

		/* Small sizes are other fonts, and a smaller one may be wider. */
		int fitting = least_intricate_size;
		while (fitting >= least && !fits(fitting))
			fitting--;
		if (fitting < least)
			continue;
		if (fitting < least_intricate_size)
			return fitting;
		for (int too_large = 2 * room.height; too_large - fitting > 1;) {
			const int middle = (fitting + too_large) / 2;

			(fits(middle) ? fitting : too_large) = middle;
		}
		return fitting;
	}
	return least;
}

sheet blank_sheet(const panel_status &panel, const text_options &options)
{
	const std::optional<colour> given = options.ink.on(panel);
	const bool on_opposite = given == pure_black || given == pure_white;
	colour ground = options.background.on(panel).value_or(
		on_opposite ? opposite_of(panel.palette, *given) : panel.background_colour());
	colour ink = given.value_or(opposite_of(panel.palette, ground));

	if (options.invert)
		std::swap(ink, ground);
	return { panel.extent, panel.kind(), ink, ground };
}

int least_usual_size(const surface &target)
{
	return target.safe_extent().height < std::min(64, target.panel().extent.height) ? 7 : 8;
}

/* The line keeps its height, and so the block its place. */
static void end_in_ellipsis(font &typeface, block_line &line, int width)
{
	text_line shorter = with_ellipsis(typeface, line, line.right_to_left, width);

	shorter.ascent = line.ascent;
	shorter.descent = line.descent;
	line = { std::move(shorter), line.right_to_left, line.in_table };
}

/* The rows of a table share their left end, or their right one if they run from there. */
static void draw_block(const text_block &block, rect room, const text_options &options, sheet &page)
{
	const alignment across = options.align.value_or(alignment::centre);
	int baseline =
		room.y + block.lines[0].ascent +
		aligned(options.valign.value_or(alignment::centre), block.height(), room.height);
	int left = 0, right = 0;

	for (const block_line &line : block.lines) {
		if (!line.in_table)
			continue;
		left = std::min(left, line.left);
		right = std::max(right, line.right);
	}

	const int table = aligned(across, right - left, room.width) - left;

	for (const block_line &line : block.lines) {
		int x = aligned(across, line.right - line.left, room.width) - line.left;

		if (line.in_table)
			x = table + (line.right_to_left ? std::max(0, right - line.advance) : 0);
		draw_line(line, room.x + x, { .baseline = baseline }, page);
		baseline += block.pitch;
	}
}

image text_for(const surface &target, std::string_view text, const text_options &options)
{
	const panel_status &panel = target.panel();
	const std::u32string characters =
		without_heaped_marks(
			printable_characters(text_decoder(options.encoding).decode(text, true)))
			.substr(0, max_text_characters);
	const std::vector<paragraph> paragraphs = paragraphs_of(characters);
	const bool has_table = std::ranges::any_of(paragraphs, is_table_row);
	sheet page = blank_sheet(panel, options);
	font typeface(options.font_name, spacing::proportional, panel.shows());

	/* Fitted text keeps off the edges, unless it needs them to stay legible. */
	int margin = options.size ? 0 : std::min(panel.extent.width, panel.extent.height) / 20;
	const auto room = [&] {
		return margins{ margin, margin, margin, margin }.inside(target.safe_extent());
	};
	const auto frame = [&] {
		return text_frame{ room().extent(), !options.no_wrap, least_usual_size(target),
				   has_table };
	};
	const auto fitted = [&] {
		const int dots = fitted_size(typeface, paragraphs, frame());

		if (!options.no_wrap)
			return dots;
		return std::min(dots, fitted_size(typeface,
						  paragraphs_of(with_widest_numbers(characters)),
						  frame()));
	};

	if (paragraphs.empty())
		return page.dots();
	if (options.size) {
		typeface.demand_size(*options.size);
	} else {
		int dots = fitted();

		if (dots <= least_intricate_size && std::exchange(margin, 0))
			dots = fitted();
		typeface.set_size(dots);
	}

	text_block block = set_block(typeface, paragraphs, frame());

	if (!block.fits(room().extent()))
		log_warning("the text does not fit at size {}, and is cut short", typeface.dots());
	if (block.cut)
		end_in_ellipsis(typeface, block.lines.back(), room().width);
	draw_block(block, room(), options, page);
	return page.dots();
}

} // namespace glassd
