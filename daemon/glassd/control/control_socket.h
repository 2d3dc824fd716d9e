// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>

#include "loop/loop.h"

namespace glassd {

/* Takes an answer's line. Call it once, at any time. */
using responder = std::function<void(std::string answer)>;

/* Lines in and lines out on a Unix socket. No client can make the loop wait. */
class control_socket {
public:
	using handler = std::function<void(std::string_view line, responder respond)>;

	/* Throws if another daemon answers there. */
	control_socket(loop &events, const std::string &path, handler handle);
	~control_socket();
	control_socket(const control_socket &) = delete;

private:
	struct listener;
	class client;

	std::shared_ptr<listener> listener_;
	std::string path_;
};

} // namespace glassd
