// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "base/units.h"

namespace glassd {

/* Whether a glassfb listens on this socket. One that is ending may take `patience` to show it. */
bool fb_server_answers(const std::string &server, milliseconds patience = 5s);

/*
 * Has glassfb read its configuration again, and returns once its framebuffers match that. Blocks
 * for at most `bound`, and throws glassfb's reason if it failed. `at_start`, a path that it cannot
 * serve troubles only the panels that show it.
 */
void reload_fb_server(const std::string &server, milliseconds bound, bool at_start);

} // namespace glassd
