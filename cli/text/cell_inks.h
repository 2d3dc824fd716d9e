// SPDX-License-Identifier: MIT
#pragma once

#include "image/inks.h"
#include "text/sheet.h"

namespace glassd {

/* Gives a terminal's letter the inks that are nearest to its colours, and in which it is legible.
 */
void choose_cell_inks(letter &cell, const ink_palette &palette, const sheet &page);

} // namespace glassd
