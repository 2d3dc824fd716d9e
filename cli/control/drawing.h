// SPDX-License-Identifier: MIT
#pragma once

#include "client/client.h"
#include "command/command.h"

namespace glassd {

using painter = std::function<void(const client &daemon, const panel_status &panel,
				   const std::string &operand)>;

/* A command whose `paint` draws on a panel, and which then waits for the glass. */
command drawing_command(const char *name, const char *help, operand_help operand,
			const std::vector<option> &options, const painter &paint);

/*
 * For a command that goes on drawing, and should outlast a restart or a reload of glassd. Returns
 * false, with `panel` brought up to date, if the picture has to be made anew for another size.
 */
bool draw_patiently(const client &daemon, panel_status &panel, const image &picture);

} // namespace glassd
