// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "base/unique_fd.h"
#include "source/mapping.h"

namespace glassd {

/* The memory of a mailbox: whoever is sent the descriptor can only read it. */
struct mailbox_memory {
	mailbox_memory(std::size_t length, const std::string &path);

	unique_fd fd;
	mapping bytes;
};

} // namespace glassd
