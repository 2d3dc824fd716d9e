// SPDX-License-Identifier: MIT
#pragma once

#include "command/command.h"
#include "control/surface.h"

namespace glassd {

using painter = std::function<void(surface &target, const std::string &operand)>;

/* A command whose `paint` draws on a panel, and which then waits for the glass. */
command drawing_command(const char *name, const char *help, operand_help operand,
			const std::vector<option> &options, const painter &paint);

} // namespace glassd
