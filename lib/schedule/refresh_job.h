// SPDX-License-Identifier: MIT
#pragma once

#include "model/model.h"
#include "schedule/glass_record.h"

namespace glassd {

/* One refresh of bistable glass, as the schedule asks for it. */
struct refresh_job {
	glass_record record;	      /* of the glass after it, but not yet `complete` */
	int band = 0;		      /* of the module's drive_range */
	std::optional<frame> shown{}; /* only for a partial refresh: the glass before it */
	milliseconds time{};
};

/* How long a partial refresh would take. Nothing if it would be a full one all the same. */
using partial_timing = std::optional<milliseconds>(const model &module, int band,
						   const frame &shown, const frame &picture);

} // namespace glassd
