// SPDX-License-Identifier: MIT
#include "base/unix_time.h"

namespace glassd {

milliseconds unix_time_of(time_point moment)
{
	/* The clocks are read one after the other. That must not change a moment's time. */
	static nanoseconds offset;
	const nanoseconds unix_now = std::chrono::system_clock::now().time_since_epoch();
	const nanoseconds measured = unix_now - now().time_since_epoch();

	/* A delay between the two readings only ever lowers the result. */
	if (measured > offset + 10ms || measured < offset - 500ms)
		offset = measured;
	return std::chrono::floor<milliseconds>(moment.time_since_epoch() + offset);
}

} // namespace glassd
