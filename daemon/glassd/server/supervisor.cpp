// SPDX-License-Identifier: MIT
#include "glassd/server/supervisor.h"

#include <cstdlib>
#include <utility>

#include <fmt/core.h>
#include <systemd/sd-daemon.h>

#include "base/plain_text.h"

namespace glassd {

supervisor::supervisor(loop &events, std::function<bool()> healthy)
	: healthy_(std::move(healthy)), present_(std::getenv("NOTIFY_SOCKET") != nullptr),
	  timer_(events, [this] { feed_watchdog(); })
{
	std::uint64_t limit = 0;

	if (sd_watchdog_enabled(0, &limit) > 0) {
		interval_ = microseconds(limit / 2);
		timer_.set(now());
	}
}

void supervisor::feed_watchdog()
{
	if (healthy_())
		sd_notify(0, "WATCHDOG=1");
	timer_.set(now() + interval_);
}

void supervisor::ready()
{
	sd_notify(0, "READY=1");
}

void supervisor::status(const std::string &line)
{
	if (line != std::exchange(status_, line))
		sd_notify(0, ("STATUS=" + plain_text(line)).c_str());
}

void supervisor::stopping(milliseconds within)
{
	sd_notify(0, fmt::format("STOPPING=1\nEXTEND_TIMEOUT_USEC={}", microseconds(within).count())
			     .c_str());
}

} // namespace glassd
