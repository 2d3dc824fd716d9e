// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <string>

#include "client/glass.h"
#include "protocol/messages.h"

namespace glassd {

/*
 * A sync may wait out the refresh of a glassd that was killed, its repeat, and then its own. Colour
 * e-paper is allowed 90 s for each.
 */
inline constexpr milliseconds default_timeout = 300s;

/* For requests that glassd answers at once, or after reading a sensor. */
inline constexpr milliseconds prompt_timeout = 30s;

enum class sensors { read, unread };

/* glassd's control protocol. Each request has its own connection, so a client outlives restarts. */
class client {
public:
	explicit client(std::string socket) : socket_(std::move(socket)) {}

	daemon_status status(sensors wanted, milliseconds timeout = prompt_timeout) const;

	/* An empty name stands for the only panel. An unknown one throws ENODEV. */
	panel_status panel(const std::string &name, milliseconds timeout = prompt_timeout) const;

	/* `patience` bounds the wait for a panel that is being restarted. Throws glassd's refusal.
	 * Calls `waiting` ten times a second, and gives nothing if time runs out. */
	std::optional<answer> await(const request &asked, milliseconds timeout,
				    milliseconds patience,
				    const std::function<void()> &waiting) const;
	answer ask(const request &asked, milliseconds timeout = prompt_timeout) const;

	glass snapshot(const std::string &panel) const;

private:
	std::string socket_;
};

/* That of this user's `glassd --simulate --model` while one runs, and otherwise the service's. */
std::string usual_socket();

} // namespace glassd
