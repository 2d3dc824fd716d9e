// SPDX-License-Identifier: MIT
#include "text/tabs.h"

#include <algorithm>

#include "text/line.h"

namespace glassd {

/* In spaces: between two columns, and from the start of one to that of the next. */
static constexpr int least_gap = 2;
static constexpr int least_column = 4;

bool is_table_row(const paragraph &text)
{
	const std::u32string characters = characters_of(text.letters);
	const std::size_t tab = characters.find('\t', characters.find_first_not_of(U" \t"));

	return characters.find_first_not_of(U" \t", tab) != characters.npos;
}

std::vector<paragraph> with_tabs_filled(font &typeface, std::span<const paragraph> text, size room)
{
	struct cell {
		letter *tab;
		std::size_t column;
		int width;
	};
	/* No line is lower than half the font's size, and no letter narrower than an eighth. */
	const std::size_t most_rows = 2 * room.height / typeface.dots() + 2;
	const std::size_t most_letters = 8 * room.width / typeface.dots() + 1;
	const int space = std::max(1, shape_sample(typeface, U" ").advance);
	const std::span<const paragraph> seen = text.first(std::min(text.size(), most_rows));
	std::vector<paragraph> rows(seen.begin(), seen.end());
	std::vector<cell> cells;
	std::vector<int> columns;

	for (paragraph &row : rows) {
		std::size_t start = 0, column = 0;

		for (std::size_t at = 0; at < row.letters.size(); at++) {
			if (row.letters[at].code != '\t')
				continue;

			const letter_span letters =
				letter_span(row.letters).subspan(start, at - start);

			row.letters[at].code = ' ';
			start = at + 1;
			if (at > most_letters)
				continue;

			const int width = shape_line(typeface, letters).advance;

			columns.resize(std::max(columns.size(), column + 1), least_column * space);
			columns[column] = std::max(columns[column], width + least_gap * space);
			cells.push_back({ &row.letters[at], column++, width });
		}
	}
	for (const cell &each : cells)
		each.tab->fill = columns[each.column] - each.width;
	return rows;
}

} // namespace glassd
