// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>

#include "base/units.h"

namespace boost::asio {
class io_context;
}

namespace glassd {

using callback = std::function<void()>;

/*
 * The one Boost.Asio loop, which owns all state. This thin layer keeps Asio's headers out of the
 * other files, and gives one guarantee: once a timer or a watch is gone, its callback is not
 * called.
 */
class loop {
public:
	loop();
	~loop();

	void run();
	void stop();

	/* Calls it soon, from the loop itself. */
	void defer(callback call);

	void on_signals(std::initializer_list<int> signals, std::function<void(int)> handler);

	boost::asio::io_context &context();

private:
	struct state;
	std::unique_ptr<state> state_;
};

class timer {
public:
	timer(loop &events, callback expired);
	~timer();
	timer(const timer &) = delete;

	/* Replaces any earlier time; nothing cancels it. */
	void set(std::optional<time_point> when);

private:
	struct state;
	std::shared_ptr<state> state_;
};

/* Calls back whenever a descriptor, which stays its owner's, is readable. */
class fd_watch {
public:
	fd_watch(loop &events, int fd, callback readable);
	~fd_watch();
	fd_watch(const fd_watch &) = delete;

private:
	struct state;
	std::shared_ptr<state> state_;
};

} // namespace glassd
