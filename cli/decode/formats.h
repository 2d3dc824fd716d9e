// SPDX-License-Identifier: MIT
/* The decoders, and what they share. */
#pragma once

#include "decode/decode.h"
#include "decode/unsupported.h"

namespace glassd {

cutout decode_png(std::string_view file, const decode_options &options);
cutout decode_jpeg(std::string_view file, const decode_options &options);
cutout decode_bmp(std::string_view file, const decode_options &options);
cutout decode_heif(std::string_view file, const decode_options &options);
cutout decode_pnm(std::string_view file, const decode_options &options);
cutout decode_svg(std::string_view file, const decode_options &options);
decoded decode_webp(std::string_view file, const decode_options &options);

/* By GdkPixbuf. */
cutout decode_tiff(std::string_view file, const decode_options &options);
cutout decode_xbm(std::string_view file, const decode_options &options);
decoded decode_gif(std::string_view file, const decode_options &options);

bool picture_size_allowed(u64 width, u64 height);
void check_picture_size(u64 width, u64 height);
void check_frame_count(u64 frames, size extent);
[[noreturn]] void fail_broken(const char *format, std::string_view reason);

} // namespace glassd
