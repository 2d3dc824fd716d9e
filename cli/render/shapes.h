// SPDX-License-Identifier: MIT
#pragma once

#include "render/fills.h"

namespace glassd {

/* Adds the fills that are told by their shape: narrow bars, a legend's swatches, and buttons. */
void add_shapes(const grid<colour> &picture, int noise, grid<fill_kind> &fills);

} // namespace glassd
