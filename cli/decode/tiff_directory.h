// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string_view>

#include "base/units.h"

namespace glassd {

enum class tiff_tag {
	bits_per_sample = 258,
	compression = 259,
	photometric = 262,
	orientation = 274,
	sub_directories = 330,
	sample_format = 339,
	dng_version = 50706,
};

/* Whether it starts as TIFF or BigTIFF does. So do EXIF data and most cameras' raw files. */
bool is_tiff(std::string_view file);

/* The tags of one picture in such a file. What is damaged is missing. */
class tiff_directory {
public:
	/* The first one. */
	explicit tiff_directory(std::string_view file);

	/* One of a tag's values, if those are unsigned integers. */
	std::optional<u64> value(tiff_tag tag, u64 index = 0) const;
	std::optional<tiff_directory> child(u64 index) const;

private:
	u64 number(u64 at, int bytes) const;

	std::string_view file_;
	int word_; /* the bytes of an offset */
	u64 start_;
};

} // namespace glassd
