// SPDX-License-Identifier: MIT
#pragma once

#include "text/font.h"
#include "text/paragraph.h"

namespace glassd {

/* Whether it has a tab between two words, which makes it a row of a table. */
bool is_table_row(const paragraph &text);

/*
 * Makes each tab a space that reaches to its column. A column starts after the widest cell of the
 * one before it. Cells are measured only as far as they could show in `room`.
 */
std::vector<paragraph> with_tabs_filled(font &typeface, std::span<const paragraph> text, size room);

} // namespace glassd
