// SPDX-License-Identifier: MIT
#pragma once

#include "base/host_files.h"
#include "model/bus_settings.h"

namespace glassd {

/* Bus time, in any one unit. A run is a stretch of commands or of data. */
struct bus_costs {
	int byte = 1;
	int command_run = 0;
	int data_run = 0;
};

/* In bit times on a serial bus, and in writes on a parallel one. */
bus_costs costs_of(const bus_settings &settings, const chip &controller);

/* What the host spends on the six messages and six changes of D/C that a TFT's window takes. */
microseconds window_overhead(const bus_settings &settings, const host_files &files = {});

/* The length of one unit of those costs, without a slow chip's pacing. */
nanoseconds cost_unit(const bus_settings &settings);

} // namespace glassd
