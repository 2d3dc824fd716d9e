// SPDX-License-Identifier: MIT
#include "decode/memory_cap.h"

#include <algorithm>

namespace glassd {

memory_cap::memory_cap(u64 bytes)
{
	getrlimit(RLIMIT_DATA, &before_);
	bytes_ = std::min<u64>(before_.rlim_cur, bytes);

	const rlimit capped = { bytes_, before_.rlim_max };
	if (!GLASSD_SANITIZED) /* its shadow memory would count */
		setrlimit(RLIMIT_DATA, &capped);
}

memory_cap::~memory_cap()
{
	setrlimit(RLIMIT_DATA, &before_);
}

} // namespace glassd
