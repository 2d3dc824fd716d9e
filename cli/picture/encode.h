// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "client/glass.h"
#include "command/command.h"

namespace glassd {

/* A picture to be written. The ending of `path` chooses the format. */
struct picture_file {
	std::string path;
	int scale = 1;
	bool colour = false;
};

inline constexpr const char *picture_file_help =
	"Ending in .png, .ppm, .pgm or .pbm, or - for a PNG on standard output";

option scale_option(picture_file &file);
option colour_option(picture_file &file);

void save_picture(glass shown, const picture_file &file);

} // namespace glassd
