// SPDX-License-Identifier: MIT
#pragma once

#include "client/client.h"

namespace glassd {

/* Sends `command`, sync or refresh, and draws a bar meanwhile if standard error is a terminal. */
void wait_for_glass(const client &daemon, request::type command, const std::string &panel,
		    milliseconds timeout);

} // namespace glassd
