// SPDX-License-Identifier: MIT
#pragma once

#include "base/host_files.h"

namespace glassd {

/* In bytes, and without swap: the most that this process could ever have, and could have now. */
u64 total_memory(const host_files &host = {});
u64 free_memory(const host_files &host = {});

} // namespace glassd
