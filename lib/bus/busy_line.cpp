// SPDX-License-Identifier: MIT
#include "bus/busy_line.h"

#include <poll.h>

#include "base/error.h"

namespace glassd {

/* The kernel queues 16 edges, so more than this means a line that never stops changing. */
static constexpr int max_queued_edges = 64;

busy_line::busy_line(const found_line &line, bool active_low, bool pull_up)
	: title_(line.title), active_low_(active_low)
{
	if (!request_.claim_input(line.chip, line.offset, pull_up))
		fail_to_claim({ &line, 1 }, errno);
}

bool busy_line::take_edge(nanoseconds patience)
{
	pollfd edges{ .fd = request_.edge_fd(), .events = POLLIN };
	const int ready = poll(&edges, 1, std::chrono::ceil<milliseconds>(patience).count());

	if (ready == 0 || (ready < 0 && errno == EINTR))
		return false;

	const auto when = ready > 0 ? request_.read_edge() : std::nullopt;

	if (!when)
		fail_errno(errno, "cannot watch BUSY on {}", title_);

	/*
	 * Either edge proves a busy chip, and a short pulse may be reported as one edge alone.
	 * The end of the last pulse can be queued late, but its time stamp gives it away.
	 */
	was_busy_ |= *when >= forgotten_;
	return true;
}

void busy_line::forget_edges()
{
	for (int i = 0; i < max_queued_edges && take_edge(0ns); i++)
		continue;
	forgotten_ = now();
	was_busy_ = false;
}

busy_wait busy_line::await_idle(microseconds bound, bool must_rise)
{
	using enum busy_wait::outcome;
	const time_point start = now();

	for (;;) {
		const auto elapsed = duration_cast<microseconds>(now() - start);

		for (int i = 0; i < max_queued_edges && take_edge(0ns); i++)
			continue;

		const std::optional<bool> high = request_.level();

		if (!high)
			fail_errno(errno, "cannot read BUSY on {}", title_);

		const bool busy = *high != active_low_;

		was_busy_ |= busy;
		if (!busy && (was_busy_ || !must_rise))
			return { ready, elapsed };
		if (elapsed >= bound)
			return { busy ? stuck_busy : never_busy, elapsed };
		take_edge(bound - elapsed);
	}
}

} // namespace glassd
