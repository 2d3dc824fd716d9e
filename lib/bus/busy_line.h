// SPDX-License-Identifier: MIT
#pragma once

#include "bus/line_lookup.h"
#include "bus/transport.h"

namespace glassd {

/* A controller's BUSY output, awaited by edge events. */
class busy_line {
public:
	busy_line(const found_line &line, bool active_low, bool pull_up);

	void forget_edges();
	busy_wait await_idle(microseconds bound, bool must_rise);

private:
	bool take_edge(nanoseconds patience);

	gpio_request request_;
	std::string title_;
	bool active_low_;
	time_point forgotten_;
	bool was_busy_ = false;
};

} // namespace glassd
