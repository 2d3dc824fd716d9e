// SPDX-License-Identifier: MIT
#include "view/metrics.h"

#include <functional>

#include "base/error.h"
#include "view/health.h"

namespace glassd {

using sample = std::optional<double>;

/* A name is plain text, which has no line ends. */
static std::string label_value(std::string_view name)
{
	std::string escaped;

	for (const char c : name) {
		if (c == '"' || c == '\\')
			escaped += '\\';
		escaped += c;
	}
	return escaped;
}

static std::string heading(std::string_view name, std::string_view help)
{
	return fmt::format("# HELP glassd_{0} {1}\n# TYPE glassd_{0} {2}\n", name, help,
			   name.ends_with("_total") ? "counter" : "gauge");
}

static sample timestamp(std::optional<milliseconds> time)
{
	return time ? sample(in_seconds(*time)) : std::nullopt;
}

std::string metrics_of(const std::optional<daemon_status> &status,
		       std::optional<milliseconds> max_age, milliseconds time)
{
	std::string text = heading("up", "Whether glassd answered.") +
			   fmt::format("glassd_up {:d}\n", status.has_value());

	if (!status)
		return text;

	const auto add = [&](std::string_view name, std::string_view help,
			     const std::function<sample(const panel_status &)> &read) {
		std::string lines;

		for (const panel_status &panel : status->panels)
			if (const sample value = read(panel))
				lines += fmt::format("glassd_{}{{panel=\"{}\"}} {}\n", name,
						     label_value(panel.name), *value);
		if (!lines.empty())
			text += heading(name, help) + lines;
	};

	add("panel_health", "0 if well, 1 if held, stale or on a fallback, 2 with a fault.",
	    [&](auto &panel) { return static_cast<int>(health_of(panel, max_age, time).level); });
	add("panel_drawn_timestamp_seconds", "When anyone last drew, be it the same picture.",
	    [](auto &panel) { return timestamp(panel.drawn_at); });
	add("panel_shown_timestamp_seconds", "When the glass last got a picture.",
	    [](auto &panel) { return timestamp(panel.shown_at); });
	add("panel_pending_seconds", "How long a picture has waited for the glass.",
	    [&](auto &panel) {
		    return in_seconds(std::max(0ms, time - panel.pending_since.value_or(time)));
	    });
	add("panel_temperature_celsius", "The temperature, unless it is only the fallback.",
	    [](auto &panel) {
		    return panel.temperature && panel.temperature_origin != "fallback"
				   ? sample(panel.temperature->value())
				   : std::nullopt;
	    });
	add("panel_bus_speed_hertz", "The clock that is asked for pixels.",
	    [](auto &panel) { return sample(panel.bus_speed); });
	add("panel_measured_speed_hertz", "The bits a second at which pixels were last sent.",
	    [](auto &panel) { return sample(panel.measured_speed); });
	add("panel_refreshes_total", "Updates of the glass.",
	    [](auto &panel) { return panel.refreshes; });
	add("panel_failures_total", "Failed attempts to start or to update the panel.",
	    [](auto &panel) { return panel.failures; });
	add("panel_sent_bytes_total", "Bytes sent on the panel's bus.",
	    [](auto &panel) { return panel.bytes_sent; });
	return text;
}

} // namespace glassd
