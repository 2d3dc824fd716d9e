// SPDX-License-Identifier: MIT
/* How a file says that its picture is stored: EXIF's code, from 1 for upright to 8. */
#pragma once

#include <optional>
#include <string_view>

#include "image/geometry.h"

namespace glassd {

/* The data may start with the "Exif" that it has in a JPEG. */
std::optional<int> exif_orientation(std::string_view exif);

/* XMP counts only where EXIF is silent. Either may be empty. */
int orientation_of(std::string_view exif, std::string_view xmp);

int png_orientation(std::string_view file);

/* The size that is `upright` once the picture has been turned. */
size as_stored(size upright, int orientation);

} // namespace glassd
