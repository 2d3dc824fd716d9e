// SPDX-License-Identifier: MIT
#include "view/status.h"

#include "base/error.h"
#include "base/unix_time.h"
#include "view/health.h"

namespace glassd {

static std::string counted(u64 count, const char *one, const char *many)
{
	std::string digits = std::to_string(count);

	for (auto at = std::ssize(digits) - 3; at > 0; at -= 3)
		digits.insert(at, 1, ',');
	return digits + ' ' + (count == 1 ? one : many);
}

std::string describe_state(const panel_status &panel)
{
	std::string text = panel.state;

	if (!panel.refresh_kind.empty() && panel.refresh_mode != "full")
		text += " (" + panel.refresh_kind + ')';
	if (!panel.reason.empty())
		text += ": " + panel.reason;
	if (panel.time_left > 0ms)
		text += fmt::format(", {:.1f} s left", in_seconds(*panel.time_left));
	return text;
}

std::string describe_traffic(const panel_status &panel)
{
	std::string text = counted(panel.refreshes, "refresh", "refreshes") + ", " +
			   counted(panel.bytes_sent, "byte", "bytes");

	if (panel.repairs)
		text += ", " + counted(panel.repairs, "repair", "repairs");
	if (panel.failures)
		text += ", " + counted(panel.failures, "failure", "failures");
	return text;
}

std::string describe_inks(const ink_palette &palette)
{
	std::string text;

	for (const palette_ink &ink : palette) {
		if (!text.empty())
			text += &ink == &palette.back() ? " and " : ", ";
		text += ink.name;
	}
	return text;
}

static std::string describe_glass(const panel_status &panel)
{
	std::string text = fmt::format("{}x{}", panel.extent.width, panel.extent.height);

	if (panel.bistable)
		text += ", bistable";
	if (panel.red)
		text += ", with red";
	if (panel.depth)
		text += fmt::format(", {}-bit colour", panel.depth);
	else if (panel.greys > 2)
		text += fmt::format(", {} greys", panel.greys);
	if (panel.rotate)
		text += fmt::format(", turned by {}°", panel.rotate);
	if (const auto [top, right, bottom, left] = panel.margin; top || right || bottom || left)
		text += fmt::format(", within a margin of [{}, {}, {}, {}]", top, right, bottom,
				    left);
	if (panel.invert)
		text += ", inverted";
	if (panel.contrast_range)
		text += fmt::format(", contrast {}", panel.contrast);
	if (panel.brightness)
		text += fmt::format(", brightness {} %", *panel.brightness);
	if (panel.dimmed)
		text += ", dimmed";
	if (panel.backlight)
		text += *panel.backlight ? ", backlight on" : ", backlight off";
	return text;
}

static std::string describe_speed(const panel_status &panel)
{
	std::string text;

	if (panel.bus_speed)
		text = fmt::format("{:.4g} MHz", *panel.bus_speed / 1e6);
	if (panel.bus_speed && panel.measured_speed)
		text += fmt::format(", measured at {:.4g} MHz", *panel.measured_speed / 1e6);
	return text;
}

static std::string describe_nodes(const panel_status &panel)
{
	return panel.fbdev + (panel.card.empty() ? "" : ", " + panel.card) +
	       (panel.connector.empty() ? "" : " (" + panel.connector + ')');
}

static std::string describe_temperature(const panel_status &panel)
{
	if (!panel.temperature)
		return {};
	return fmt::format("{:.1f} °C ({})", panel.temperature->value(),
			   panel.temperature_origin == "held" ? "the last good reading"
							      : panel.temperature_origin);
}

static std::string describe_band(const band_status &band)
{
	if (!band.drive_ms || !band.voltage)
		return fmt::format("built in, for {:g} to {:g} °C: {:.1f} s in full",
				   band.from.value(), band.to.value(),
				   in_seconds(band.full_refresh));
	return fmt::format("for {:g} to {:g} °C: {} ms a row at {:g} V, {:.1f} s in full",
			   band.from.value(), band.to.value(), *band.drive_ms,
			   band.voltage->value(), in_seconds(band.full_refresh));
}

static std::string describe_refresh(const panel_status &panel)
{
	const int left = panel.full_after - panel.partials;

	if (panel.refresh_mode.empty() || panel.refresh_mode == "full")
		return panel.refresh_mode.empty() ? "" : "always full";
	if (left <= 0)
		return panel.refresh_mode + "; the next one is full";
	return fmt::format("{}; up to {} more before a full one", panel.refresh_mode, left);
}

static std::string describe_picture(const panel_status &panel)
{
	const milliseconds time = unix_time_of(now());
	std::string text =
		panel.drawn_at ? fmt::format("drawn {} ago", describe_age(time - *panel.drawn_at))
			       : "nothing drawn yet";

	if (panel.shown_at)
		text += fmt::format(", shown {} ago", describe_age(time - *panel.shown_at));
	if (panel.pending_since)
		text += ", pending for " + describe_age(time - *panel.pending_since);
	if (panel.covers)
		text += ", under " + counted(panel.covers, "timed cover", "timed covers");
	return text;
}

std::string describe_panel(const panel_status &panel, const terminal &screen)
{
	constexpr const char *red = "31", *green = "32", *yellow = "33";
	const bool faulty = panel.state == "fault" || panel.state == "no-source";
	const char *tint = faulty ? red : panel.state == "idle" ? green : yellow;
	std::string text =
		fmt::format("{} {}  {}\n", screen.styled(tint, "●"), screen.styled("1", panel.name),
			    screen.styled(tint, describe_state(panel)));
	const auto row = [&](const char *label, const std::string &value, const char *style = "0") {
		if (!value.empty())
			text += fmt::format("{}  {}\n",
					    screen.styled("2", fmt::format("{:>13}", label)),
					    screen.styled(style, value));
	};

	row("fault", panel.fault, red);
	row("warning", panel.warning, yellow);
	row("module", fmt::format("{} ({} on {}{})", panel.model, panel.controller, panel.bus,
				  panel.simulated ? ", simulated" : ""));
	row("glass", describe_glass(panel));
	row("inks", describe_inks(panel.palette));
	row("speed", describe_speed(panel));
	row("source", panel.source_path.empty()
			      ? panel.source_type
			      : fmt::format("{} ({})", panel.source_path, panel.source_type));
	if (!panel.fbdev.empty())
		row("nodes", describe_nodes(panel));
	row("", panel.source_problem, red);
	row("touch", panel.touch);
	row(panel.touch.empty() ? "touch" : "", panel.touch_problem, yellow);
	row("picture", describe_picture(panel));
	row("temperature", describe_temperature(panel));
	row("sensor", panel.sensor_problem, yellow);
	if (panel.band)
		row("waveform", describe_band(*panel.band));
	row("refresh", describe_refresh(panel));
	row("sent", describe_traffic(panel));
	for (const std::string &remark : panel.remarks)
		row("remark", remark, yellow);
	return text;
}

std::string describe_status(const daemon_status &status, const terminal &screen)
{
	std::string text = fmt::format("glassd {} is {}, with {}\n", status.version,
				       status.ready ? "ready" : "not ready yet",
				       counted(status.panels.size(), "panel", "panels"));

	if (status.panels.empty())
		text += "Add one to the configuration, as in glassd.yaml(5), and run glassctl "
			"reload.\n";
	for (const panel_status &panel : status.panels)
		text += '\n' + describe_panel(panel, screen);
	return text;
}

} // namespace glassd
