// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "loop/worker.h"
#include "sensor/thermometer.h"

namespace glassd {

/* Reads a panel's sensor when asked, off the loop, and keeps its thermometer told. */
class sensor_reader {
public:
	/* `changed` is called after each reading, failure or push. */
	sensor_reader(loop &events, std::string panel, const sensor_settings &settings,
		      celsius fallback, callback changed);

	/* Joins a read that is under way. `done` is called within the timeout. */
	void read(callback done = nullptr);

	void push(celsius value);
	void take_over(const thermometer &old);

	const thermometer &knowledge() const { return thermometer_; }

private:
	void conclude(celsius value, const error *failure);

	std::string panel_;
	sensor_settings settings_;
	thermometer thermometer_;
	callback changed_;
	std::vector<callback> waiting_;
	bool reading_ = false;
	timer deadline_;
	timer expiry_; /* of a pushed value */
	std::optional<worker> thread_;
};

} // namespace glassd
