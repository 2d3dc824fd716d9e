// SPDX-License-Identifier: MIT
#pragma once

#include "image/inks.h"

namespace glassd {

/* The test card of colour e-paper: a bar of each ink, under its name. */
image ink_card(size extent, const ink_palette &palette);

} // namespace glassd
