// SPDX-License-Identifier: MIT
#pragma once

#include "client/client.h"

namespace glassd {

/*
 * For a command that goes on drawing, and should outlast a restart or a reload of glassd. Returns
 * false, with `panel` brought up to date, if the picture has to be made anew for another size.
 */
bool draw_patiently(const client &daemon, panel_status &panel, const image &picture);

} // namespace glassd
