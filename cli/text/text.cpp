// SPDX-License-Identifier: MIT
#include "text/text.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "base/log.h"
#include "text/characters.h"
#include "text/line.h"

namespace glassd {

static constexpr int least_fitted_size = 8;

/* More than any panel holds. It bounds the time that fitting takes. */
static constexpr std::size_t max_text_characters = 32768;

namespace {

/* Text set in one size, as far as it has room. */
struct text_block {
	std::vector<text_line> lines;
	const paragraph *last = nullptr; /* the last line's */
	int pitch = 0;			 /* between baselines */
	bool cut = false;		 /* lines are left out */
	bool split_word = false;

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
			       return line.right - line.left <= room.width;
		       });
	}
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

static text_block set_block(font &typeface, std::span<const paragraph> text, size room)
{
	const text_line usual = shape_sample(typeface, U"Hdgp");
	const int capital = shape_sample(typeface, U"H").ascent;
	text_block block = { .pitch = usual.ascent + usual.descent + std::max(1, capital / 7) };

	for (const paragraph &part : text) {
		letter_span rest = part.letters;

		do {
			text_line line = take_line(typeface, rest, room.width);

			line.ascent = std::max(line.ascent, capital);
			if (!block.lines.empty()) {
				const int pitch = std::max(block.pitch, block.lines.back().descent +
										line.ascent + 1);

				block.cut = block.lines[0].ascent +
						    pitch * std::ssize(block.lines) + line.descent >
					    room.height;
				if (block.cut)
					return block;
				block.pitch = pitch;
			}
			block.split_word |= line.split_word;
			block.last = &part;
			block.lines.push_back(std::move(line));
		} while (!rest.empty());
	}
	return block;
}

/* The largest size at which the text fits, with its words whole if that can be. */
static int fitted_size(font &typeface, std::span<const paragraph> text, size room)
{
	const bool intricate = std::ranges::any_of(text, [](const paragraph &part) {
		return std::ranges::any_of(part.letters, is_intricate);
	});
	const int least = intricate ? least_intricate_size : least_fitted_size;

	for (const bool split_words : { false, true }) {
		const auto fits = [&](int dots) {
			typeface.set_size(dots);

			const text_block block = set_block(typeface, text, room);
			return block.fits(room) && (split_words || !block.split_word);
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

image in_panel_colours(const image &sheet, const panel_status &panel, const text_options &options)
{
	constexpr colour dark = { 0, 0, 0 }, light = { 255, 255, 255 }, red = { 255, 0, 0 };
	const bool light_ground = options.ink == ink_colour::dark ||
				  (options.ink != ink_colour::light && panel.background_grey());
	std::array paints = { light_ground ? light : dark, light_ground ? dark : light, red };

	if (panel.red && options.ink == ink_colour::red)
		paints[ink_paint] = red;
	if (options.invert)
		std::swap(paints[ground_paint], paints[ink_paint]);
	if (!panel.red || paints[ground_paint] == red)
		paints[red_paint] = paints[ink_paint];

	image dots(sheet.width, sheet.height, 0, panel.red ? colours::grey_red : colours::grey);

	for (std::size_t i = 0; i < dots.count(); i++)
		dots.set(i, paints[sheet.bytes[i]]);
	return dots;
}

image text_for_panel(const panel_status &panel, std::string_view text, const text_options &options)
{
	const std::u32string characters = without_heaped_marks(
		printable_characters(text_decoder(options.encoding).decode(text, true)));
	const std::vector<paragraph> paragraphs =
		paragraphs_of(std::u32string_view(characters).substr(0, max_text_characters));
	image sheet(panel.extent.width, panel.extent.height, ground_paint);
	font typeface(options.font_name, spacing::proportional);

	/* Fitted text keeps off the edges, unless it needs them to stay legible. */
	int margin = options.size ? 0 : std::min(sheet.width, sheet.height) / 20;
	const auto room = [&] {
		return size{ sheet.width - 2 * margin, sheet.height - 2 * margin };
	};

	if (paragraphs.empty())
		return in_panel_colours(sheet, panel, options);
	if (options.size) {
		typeface.demand_size(*options.size);
	} else {
		int dots = fitted_size(typeface, paragraphs, room());

		if (dots <= least_intricate_size && std::exchange(margin, 0))
			dots = fitted_size(typeface, paragraphs, room());
		typeface.set_size(dots);
	}

	text_block block = set_block(typeface, paragraphs, room());
	if (!block.fits(room()))
		log_warning("the text does not fit at size {}, and is cut short", typeface.dots());

	int baseline =
		margin + block.lines[0].ascent +
		aligned(options.valign.value_or(alignment::centre), block.height(), room().height);
	if (block.cut)
		block.lines.back() = with_ellipsis(typeface, block.lines.back(),
						   block.last->right_to_left, room().width);
	for (const text_line &line : block.lines) {
		const int x = aligned(options.align.value_or(alignment::centre),
				      line.right - line.left, room().width);

		draw_line(line, margin + x - line.left, { .baseline = baseline }, sheet);
		baseline += block.pitch;
	}
	return in_panel_colours(sheet, panel, options);
}

} // namespace glassd
