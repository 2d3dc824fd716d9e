// SPDX-License-Identifier: MIT
#pragma once

#include "client/client.h"
#include "view/terminal.h"

namespace glassd {

/* Such as "refreshing: the picture changed, 1.2 s left". */
std::string describe_state(const panel_status &panel);

/* Such as "3 refreshes, 3,210 bytes". */
std::string describe_inks(const ink_palette &palette);
std::string describe_traffic(const panel_status &panel);

std::string describe_panel(const panel_status &panel, const terminal &screen);
std::string describe_status(const daemon_status &status, const terminal &screen);

} // namespace glassd
