// SPDX-License-Identifier: MIT
#pragma once

#include "model/source_settings.h"

namespace glassd {

/* A screen in `format` on which nobody has drawn: each panel's part is that panel's background. */
std::vector<u8> fresh_screen(const source_settings &source, const pixel_format &format);

} // namespace glassd
