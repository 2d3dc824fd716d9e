// SPDX-License-Identifier: MIT
/* A picture in a message. Its digits are kept from the JSON library, in both directions. */
#pragma once

#include "image/image.h"
#include "protocol/fields.h"

namespace glassd {

/* The line with those strings left empty. Throws if it is still too long to parse. */
std::string without_digits(std::string_view line);

/* Writes only the size. Reads the pixels too, from the whole `line`. */
void picture_fields(const fields &on, image &picture, std::string_view line);

/* Adds `rgb`, or `pixels` and any `red`, each after a comma. */
void append_digits(std::string &line, const image &picture);

} // namespace glassd
