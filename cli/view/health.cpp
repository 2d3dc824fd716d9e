// SPDX-License-Identifier: MIT
#include "view/health.h"

#include <algorithm>

#include "base/error.h"

namespace glassd {

std::string describe_age(milliseconds age)
{
	age = std::max(age, 0ms);
	if (age < 2min)
		return fmt::format("{} s", age / 1s);
	if (age < 2h)
		return fmt::format("{} min", age / 1min);
	return age < 48h ? fmt::format("{} h", age / 1h) : fmt::format("{} days", age / 24h);
}

/* Only a running panel has a reason, and only one within its range a band. */
static bool is_out_of_range(const panel_status &panel)
{
	return panel.bistable && !panel.band && !panel.reason.empty();
}

std::string obstacle_of(const panel_status &panel)
{
	if (!panel.fault.empty())
		return panel.fault + "; the picture waits until that fault is over";
	/* A sensor that has yet to be read gives the fallback too. */
	if (is_out_of_range(panel) && panel.temperature_origin != "fallback")
		return panel.reason;
	return panel.sensor_problem;
}

static std::string staleness(const panel_status &panel, milliseconds max_age, milliseconds time)
{
	const bool meant_to_wait = panel.state == "off" || panel.state == "blanked";

	if (!panel.drawn_at)
		return "stale: nothing has been drawn since glassd started";
	if (time - *panel.drawn_at > max_age)
		return "stale: nothing has been drawn for " + describe_age(time - *panel.drawn_at);
	if (panel.pending_since && time - *panel.pending_since > max_age && !meant_to_wait)
		return "stale: a picture has waited for " +
		       describe_age(time - *panel.pending_since);
	return {};
}

health health_of(const panel_status &panel, std::optional<milliseconds> max_age, milliseconds time)
{
	health found;
	const auto note = [&](severity level, const std::string &words) {
		if (words.empty() || found.words.ends_with(words))
			return;
		found.level = std::max(found.level, level);
		found.words += (found.words.empty() ? "" : "; ") + words;
	};

	note(severity::critical, panel.fault);
	note(severity::critical, panel.source_problem);
	if (found.level == severity::critical)
		return found;
	if (panel.state == "starting" || panel.state == "stopping")
		return { severity::warning, "it is " + panel.state };
	if (is_out_of_range(panel))
		note(severity::warning, panel.reason);
	if (panel.temperature && panel.temperature_origin == "fallback")
		note(severity::warning, fmt::format("it goes by the fallback temperature, {:g} °C",
						    panel.temperature->value()));
	note(severity::warning, panel.sensor_problem);
	note(severity::warning, panel.touch_problem);
	note(severity::warning, panel.warning);
	if (max_age)
		note(severity::warning, staleness(panel, *max_age, time));
	return found;
}

health health_of(const daemon_status &status, std::optional<milliseconds> max_age,
		 milliseconds time)
{
	std::vector<health> troubles;
	health all;

	if (status.panels.empty())
		return { severity::warning, "glassd has no panels" };
	for (const panel_status &panel : status.panels)
		if (const health one = health_of(panel, max_age, time); one.level != severity::well)
			troubles.push_back({ one.level, panel.name + ": " + one.words });
	if (troubles.empty() && status.panels.size() == 1)
		return { severity::well, status.panels[0].name + " is well" };
	if (troubles.empty())
		return { severity::well,
			 fmt::format("all {} panels are well", status.panels.size()) };

	std::ranges::stable_sort(troubles, std::greater(), &health::level);
	all.level = troubles[0].level;
	for (const health &one : troubles)
		all.words += (all.words.empty() ? "" : ". ") + one.words;
	return all;
}

} // namespace glassd
