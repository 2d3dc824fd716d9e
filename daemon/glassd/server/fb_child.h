// SPDX-License-Identifier: MIT
#pragma once

#include <sys/types.h>

#include <string>

#include "loop/loop.h"

namespace glassd {

/* The glassfb that glassd starts when it is run by hand. It ends when glassd does, however. */
class fb_child {
public:
	explicit fb_child(const std::string &config_path);
	~fb_child();
	fb_child(const fb_child &) = delete;

	/* Its exit status, or 128 plus the signal, once it has ended. */
	std::optional<int> reap();

	/* A job that waits until it answers there, and throws if it ends first. */
	callback awaiting(const std::string &socket, seconds bound) const;

private:
	pid_t pid_;
};

} // namespace glassd
