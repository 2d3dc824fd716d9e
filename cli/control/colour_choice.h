// SPDX-License-Identifier: MIT
#pragma once

#include "command/command.h"
#include "protocol/messages.h"

namespace glassd {

/* A colour that an option may have given. */
struct colour_choice {
	std::string name;
	std::optional<colour> value;

	/* Nothing if the glass cannot show it. The name of one of its inks means that ink. */
	std::optional<colour> on(const panel_status &panel) const;

	/* `instead` ends the sentence "PANEL has no NAME, so". */
	void warn_if_lacking(const panel_status &panel, std::string_view instead) const;
};

option colour_choice_option(const char *name, colour_choice &target, const char *help);

} // namespace glassd
