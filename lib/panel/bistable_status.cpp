// SPDX-License-Identifier: MIT
#include "panel/bistable_status.h"

#include <algorithm>

#include "controller/bistable_chip.h"

namespace glassd {

static const char *in_words(schedule::cause why)
{
	static constexpr const char *words[] = {
		"",
		"the picture changed",
		"a refresh was asked for",
		"the last refresh was cut short",
		"the picture reached max_age",
		"it is colder than the last refresh assumed",
		"the state file may have missed a refresh",
		"its settings changed",
		"it was cleared after partial refreshes",
	};

	return words[static_cast<int>(why)];
}

static const char *in_words(schedule::verdict::step wait)
{
	switch (wait) {
	case schedule::verdict::step::rest:
		return "; waiting for min_interval";
	case schedule::verdict::step::rest_full:
		return "; waiting for full_interval";
	case schedule::verdict::step::settle:
		return "; waiting for drawing to settle";
	default:
		return "";
	}
}

void describe_schedule(const schedule_progress &progress, const model &module, instant time,
		       panel_status &status)
{
	const schedule &plan = progress.plan;
	const schedule::cause due = plan.due(time.steady);
	const drive_range &range = module.bistable().drive;
	const std::optional<int> band =
		plan.running() ? plan.running()->band : plan.band(time.steady);
	const auto until = [&](time_point end) {
		return std::max(0ms, std::chrono::ceil<milliseconds>(end - time.steady));
	};
	const auto scaled = [&](milliseconds length) {
		return std::chrono::ceil<milliseconds>(length / progress.speed);
	};

	status.partials = plan.glass() ? plan.glass()->partials : 0;
	if (band) {
		const temperature_band &row = range.bands[*band];

		status.band = { row.from, range.end_of(*band), row.time, row.drive_ms,
				row.voltage };
	}

	if (const std::optional<refresh_job> &job = plan.running()) {
		status.state = "refreshing";
		status.reason = in_words(progress.running_for);
		if (due != schedule::cause::none)
			status.reason += "; another refresh is pending";
		status.refresh_kind = job->record.partials > 0 ? "partial" : "full";
		status.time_total = scaled(job->time);
		status.time_left = until(progress.started_at + *status.time_total);
	} else if (due != schedule::cause::none && !band) {
		status.state = "held";
	} else if (due != schedule::cause::none) {
		const refresh_job next = plan.draft(time);
		const std::string_view wait = in_words(progress.verdict.what);

		status.state = "pending";
		status.reason = fmt::format("{}{}", in_words(due), wait);
		status.refresh_kind = next.record.partials > 0 ? "partial" : "full";
		status.time_left = scaled(next.time);
		if (progress.verdict.what == schedule::verdict::step::rest_full)
			*status.time_left += until(plan.full_rested_at());
		else if (!wait.empty())
			*status.time_left += until(*progress.verdict.wake);
	}
}

std::string out_of_range(const model &module, celsius value)
{
	const drive_range &range = module.bistable().drive;

	return fmt::format(
		"too {} to drive at {:g} °C; holding the picture until it is back within "
		"{:g} to {:g} °C",
		value > range.hottest ? "hot" : "cold", value.value(), range.coldest().value(),
		range.hottest.value());
}

} // namespace glassd
