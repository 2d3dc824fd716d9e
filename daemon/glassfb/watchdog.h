// SPDX-License-Identifier: MIT
#pragma once

/* systemd's watchdog. Without one, none of this has any effect. Any thread may call. */

#include <list>
#include <optional>

#include "base/units.h"

namespace glassd {

/* Feeds it, unless a pulse has stopped. Returns when to call again. */
std::optional<time_point> feed_watchdog();

/* Of a thread that must never stand still. While it does, no other can feed the watchdog. */
class pulse {
public:
	pulse();
	~pulse();
	pulse(const pulse &) = delete;

	/* Feeds the watchdog too, and returns when to beat again. */
	std::optional<time_point> beat();

private:
	std::list<time_point>::iterator last_;
};

} // namespace glassd
