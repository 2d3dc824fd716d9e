// SPDX-License-Identifier: MIT
#pragma once

#include "glassd/server/server.h"

namespace glassd {

/* Carries out one line from the control socket. */
void handle_request(server &daemon, std::string_view line, const responder &respond);

} // namespace glassd
