// SPDX-License-Identifier: MIT
#include "glassfb/watchdog.h"

#include <systemd/sd-daemon.h>

#include <algorithm>
#include <mutex>

namespace glassd {

static std::mutex watchdog_lock;
static std::list<time_point> last_beats;
static time_point fed_at;

/* A third of the watchdog's time, or zero if there is none. */
static microseconds feeding_interval()
{
	static const microseconds interval = [] {
		std::uint64_t limit = 0;

		return sd_watchdog_enabled(0, &limit) > 0 ? microseconds(limit / 3) : 0us;
	}();

	return interval;
}

std::optional<time_point> feed_watchdog()
{
	const microseconds interval = feeding_interval();

	if (interval == 0us)
		return std::nullopt;

	const std::lock_guard guard(watchdog_lock);
	const time_point now = glassd::now();
	const auto stopped = [&](time_point last) { return now > last + 2 * interval; };

	if (now >= fed_at + interval / 2 && std::ranges::none_of(last_beats, stopped)) {
		sd_notify(0, "WATCHDOG=1");
		fed_at = now;
	}
	return now + interval;
}

pulse::pulse()
{
	const std::lock_guard guard(watchdog_lock);

	last_ = last_beats.insert(last_beats.end(), now());
}

pulse::~pulse()
{
	const std::lock_guard guard(watchdog_lock);

	last_beats.erase(last_);
}

std::optional<time_point> pulse::beat()
{
	{
		const std::lock_guard guard(watchdog_lock);

		*last_ = now();
	}
	return feed_watchdog();
}

} // namespace glassd
