// SPDX-License-Identifier: MIT
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

namespace glassd {

/* The glassfb that glassd starts when it is run by hand. It ends when glassd does, however. */
class fb_child {
public:
	explicit fb_child(const std::string &config_path);
	~fb_child();
	fb_child(const fb_child &) = delete;

	/* Its exit status, or 128 plus the signal, once it has ended. */
	std::optional<int> reap();

private:
	pid_t pid_;
};

} // namespace glassd
