// SPDX-License-Identifier: MIT
#pragma once

#include <linux/fb.h>

#include <optional>

#include "image/screen_layout.h"

namespace glassd {

inline constexpr int vsync_rate = 60;

/* What clients can change with FBIOPUT_VSCREENINFO and FBIOPAN_DISPLAY. */
struct screen_mode {
	screen_layout layout;
	u32 rows = 0; /* yres_virtual */
	u32 top = 0;  /* yoffset */

	std::size_t offset() const { return std::size_t{ top } * layout.stride(); }
};

fb_var_screeninfo var_info(const screen_mode &mode);
fb_fix_screeninfo fix_info(const screen_mode &mode, std::size_t memory);

/* As a driver's fb_check_var(): rounds up what is too small, and refuses what cannot be. */
std::optional<screen_mode> check_var(const fb_var_screeninfo &wanted, size glass,
				     std::size_t memory);

} // namespace glassd
