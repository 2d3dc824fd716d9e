// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/messages.h"
#include "schedule/bistable_schedule.h"

namespace glassd {

/* A schedule, and how far its panel has followed it. */
struct schedule_progress {
	const schedule &plan;
	schedule::verdict verdict;
	schedule::cause running_for;
	time_point started_at;
	double speed; /* of a simulation */
};

/* Sets the waveform, and the state, reason and times of a refresh that is running or due. */
void describe_schedule(const schedule_progress &progress, const model &module, instant time,
		       panel_status &status);

/* Why the glass cannot be driven at this temperature. */
std::string out_of_range(const model &module, celsius value);

} // namespace glassd
