// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "loop/loop.h"

namespace glassd {

/* What glassd tells systemd. Without systemd, none of it has any effect. */
class supervisor {
public:
	/* The watchdog is fed for as long as `healthy` says so. */
	supervisor(loop &events, std::function<bool()> healthy);

	/* Whether a service manager runs us, and so runs glassfb too. */
	bool present() const { return present_; }

	void ready();
	void status(const std::string &line);

	/* Each call asks for this much more time. */
	void stopping(milliseconds within);

private:
	void feed_watchdog();

	std::function<bool()> healthy_;
	bool present_;
	microseconds interval_{};
	std::string status_;
	timer timer_;
};

} // namespace glassd
