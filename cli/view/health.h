// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/messages.h"

namespace glassd {

/* The values are the exit statuses of a monitoring plugin. */
enum class severity { well, warning, critical, unknown };

struct health {
	severity level = severity::well;
	std::string words;
};

/* `time` is Unix time. Without a `max_age`, no picture is stale. */
health health_of(const panel_status &panel, std::optional<milliseconds> max_age, milliseconds time);

/* The worst of all panels, with the words of each that is not well. */
health health_of(const daemon_status &status, std::optional<milliseconds> max_age,
		 milliseconds time);

/* What may keep a new picture from the glass, as far as unread sensors tell; empty if nothing. */
std::string obstacle_of(const panel_status &panel);

/* Such as "3 min". */
std::string describe_age(milliseconds age);

} // namespace glassd
