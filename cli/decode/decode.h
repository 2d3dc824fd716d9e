// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "decode/cutout.h"

namespace glassd {

inline constexpr const char *picture_formats =
	"PNG, JPEG, GIF, WebP, HEIC, AVIF, SVG, BMP, TIFF, XBM or PNM";
inline constexpr u64 max_picture_pixels = 8192ULL * 8192;

/* Takes a frame of an animation and the time for which it stands. */
using frame_sink = std::function<void(cutout frame, milliseconds delay)>;

struct decode_options {
	colours kind = colours::grey;
	/* The picture is to fit these dots, so a decoder may scale it. Empty: it must not. */
	size dots;
	bool fill = false; /* it is to cover them instead */
	/* Tells whether a drawing is pixel art, which is then left on its grid. May be null. */
	std::function<bool(const cutout &)> is_art;
	/* If set, it gets every frame of an animation. */
	frame_sink each_frame;
};

struct decoded {
	cutout first;
	int plays = 1;	    /* how often an animation asks to be played; 0 is for ever */
	bool lossy = false; /* its compression may have left noise around edges */
};

/* The bytes of a picture's file. The path "-" is standard input. */
std::string read_picture(const std::string &path);

/* The format is told by content, and the picture is upright. Errors start with `name`. */
decoded decode_picture(std::string_view file, const std::string &name,
		       const decode_options &options);

} // namespace glassd
