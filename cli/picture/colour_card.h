// SPDX-License-Identifier: MIT
#pragma once

#include "image/image.h"

namespace glassd {

/* The test card of glass that shows every colour. docs/troubleshooting.md says how to read it. */
image colour_card(size extent);

} // namespace glassd
