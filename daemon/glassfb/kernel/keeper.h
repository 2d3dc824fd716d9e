// SPDX-License-Identifier: MIT
#pragma once

/* The remedy for unplugging_may_spin(). On other kernels, neither call does anything. */

#include "glassfb/kernel/fb_node.h"

namespace glassd {

/* Has the framebuffer's memory outlast its display. Warns if it cannot. */
void keep_until_shutdown(const fb_node &fb);

/* The same for all that are plugged in, since glassfb 0.2 kept none. False after a warning. */
bool keep_plugged_displays();

} // namespace glassd
