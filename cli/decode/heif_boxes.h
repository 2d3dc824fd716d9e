// SPDX-License-Identifier: MIT
/* What is read from the boxes of a HEIC or AVIF (ISO/IEC 23008-12) without libheif. */
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/units.h"

namespace glassd {

struct heif_box {
	std::string_view type;
	std::string_view body;
};

struct heif_property : heif_box {
	std::string_view link; /* the bytes that give it to an item */
};

enum class heif_codec { other, hevc, av1 };

/* A video has the same boxes, but other brands. */
bool is_heif(std::string_view file);
heif_codec heif_codec_of(std::string_view file);

/* Whether it has frames alone, and no still picture to stand for them. */
bool is_heif_sequence(std::string_view file);

/* The crops, turns and mirrors of the primary picture, in the order in which they apply. */
std::vector<heif_property> heif_transformations(std::string_view file);

/*
 * A copy without what libheif 1.15 gets wrong. It cannot mirror more than 8 bits, and turns the
 * opacity apart from the colours, so the copy has no transformations. It refuses metadata and gain
 * maps that two pictures share, as iOS 18 writes them, so those belong to none.
 */
std::string simplified_heif(std::string_view file);

} // namespace glassd
