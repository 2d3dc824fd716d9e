// SPDX-License-Identifier: MIT
#pragma once

#include <sys/resource.h>

#include "base/units.h"

namespace glassd {

/* While it lives, an allocation past `bytes` fails, where the kernel would kill some process. */
class memory_cap {
public:
	explicit memory_cap(u64 bytes);
	~memory_cap();
	memory_cap(const memory_cap &) = delete;

	/* A lower cap that was there already holds on. */
	u64 mebibytes() const { return bytes_ >> 20; }

private:
	rlimit before_ = {};
	u64 bytes_;
};

} // namespace glassd
