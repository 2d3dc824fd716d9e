// SPDX-License-Identifier: MIT
#pragma once

#include "config/config.h"
#include "sensor/thermometer.h"

namespace glassd {

/* docs/control.md explains the fields. */
struct panel_status {
	const panel_settings *settings = nullptr;
	std::string state;
	std::string reason;
	std::string fault;
	std::string warning;
	std::string source_problem;
	std::string fbdev, card; /* the nodes of a kernel source */
	bool simulated = false;
	int greys = 2;
	int contrast = 0;
	bool invert = false;
	bool backlight = false;
	bool power = true; /* as set; a screen saver does not change it */
	bool dimmed = false;
	std::optional<int> brightness; /* per cent */
	u64 refreshes = 0;
	u64 repairs = 0;
	u64 bytes_sent = 0;
	std::vector<std::string> remarks;

	std::optional<temperature_estimate> temperature;
	std::string sensor_problem;
	std::optional<int> band;
	std::optional<milliseconds> time_left;
	std::optional<milliseconds> time_total;
	int partials = 0;
	std::optional<bool> partial; /* the running or pending refresh; unset if there is none */
};

} // namespace glassd
