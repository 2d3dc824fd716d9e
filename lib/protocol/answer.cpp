// SPDX-License-Identifier: MIT
#include "protocol/answer.h"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "base/hex.h"
#include "base/plain_text.h"
#include "config/vocabulary.h"

namespace glassd {

using nlohmann::json;

/* In the order of temperature_estimate::source. */
static constexpr const char *origin_names[] = { "sensor", "fixed", "pushed", "held", "fallback" };

static std::string line_of(const json &answer)
{
	return answer.dump() + "\n";
}

std::string success_answer(std::string_view warning)
{
	json answer = { { "ok", true } };

	if (!warning.empty())
		answer["warning"] = plain_text(warning);
	return line_of(answer);
}

std::string failure_answer(std::string_view message, bool again)
{
	json answer = { { "ok", false }, { "error", plain_text(message) } };

	if (again)
		answer["again"] = true;
	return line_of(answer);
}

static void add_text(json &object, const char *key, const std::string &text)
{
	if (!text.empty())
		object[key] = plain_text(text);
}

static void add_refresh(json &panel, const panel_status &status)
{
	const drive_range &range = status.settings->module.bistable().drive;

	panel["refresh_mode"] = name_of(status.settings->refresh.mode, conf::refresh_modes);
	panel["partials"] = status.partials;
	panel["full_after"] = status.settings->refresh.full_after;
	if (status.partial)
		panel["refresh_kind"] = *status.partial ? "partial" : "full";
	if (status.time_left)
		panel["time_left"] = in_seconds(*status.time_left);
	if (status.time_total)
		panel["time_total"] = in_seconds(*status.time_total);
	if (!status.band)
		return;

	const temperature_band &current = range.bands[*status.band];
	json &band = panel["band"];
	band["from"] = current.from.value();
	band["to"] = range.end_of(*status.band).value();
	for (const auto &[name, value] : current.details)
		band[name] = name.ends_with("_ms") ? json(static_cast<int>(value)) : json(value);
	band["seconds"] = in_seconds(current.time);
}

static json panel_json(const panel_status &status)
{
	const panel_settings &settings = *status.settings;
	const source_settings &source = settings.source;
	json panel;

	panel["state"] = status.state;
	add_text(panel, "reason", status.reason);
	add_text(panel, "fault", status.fault);
	add_text(panel, "warning", status.warning);
	add_text(panel, "source_problem", status.source_problem);
	add_text(panel, "sensor_problem", status.sensor_problem);

	panel["model"] = plain_text(settings.module.name);
	panel["controller"] = settings.module.facts().name;
	panel["bus"] = name_of(settings.bus.type, conf::bus_types);
	panel["simulated"] = status.simulated;
	panel["bistable"] = settings.module.facts().bistable();
	panel["background"] = settings.module.set_is_light ? "dark" : "light";
	panel["source"]["type"] = name_of(source.type, conf::source_types);
	panel["source"]["path"] = plain_text(source.path.empty() ? source.name : source.path);
	add_text(panel["source"], "fbdev", status.fbdev);
	add_text(panel["source"], "card", status.card);
	panel["width"] = settings.upright_size().width;
	panel["height"] = settings.upright_size().height;
	panel["rotate"] = settings.rotate;
	panel["greys"] = status.greys;
	panel["red"] = settings.module.red;
	panel["dither"] = name_of(settings.dither, conf::dither_modes);
	panel["threshold"] = settings.threshold;
	panel["contrast"] = status.contrast;
	if (settings.module.facts().max_contrast)
		panel["contrast_range"] = { settings.module.lcd().contrast.min,
					    settings.module.lcd().contrast.max };
	panel["invert"] = status.invert;
	if (settings.bus.backlight)
		panel["backlight"] = status.backlight;
	if (!settings.module.facts().bistable()) {
		panel["power"] = status.power;
		panel["dimmed"] = status.dimmed;
	}
	if (status.brightness)
		panel["brightness"] = *status.brightness;
	panel["refreshes"] = status.refreshes;
	panel["repairs"] = status.repairs;
	panel["bytes_sent"] = status.bytes_sent;

	if (status.simulated)
		panel["remarks"] = status.remarks;
	if (status.temperature) {
		panel["temperature"] = status.temperature->value.value();
		panel["temperature_origin"] =
			origin_names[static_cast<int>(status.temperature->origin)];
	}
	if (settings.module.facts().bistable())
		add_refresh(panel, status);
	return panel;
}

std::string status_answer(bool ready, std::span<const panel_status> panels)
{
	json answer = { { "ok", true },
			{ "ready", ready },
			{ "version", GLASSD_VERSION },
			{ "panels", json::object() } };

	for (const panel_status &status : panels)
		answer["panels"][plain_text(status.settings->name)] = panel_json(status);
	return line_of(answer);
}

std::string snapshot_answer(const image &glass, const model &module, bool simulated)
{
	/* Digits need no escaping, and a JSON value would hold two more copies of them. */
	std::string line = fmt::format(
		R"({{"ok":true,"width":{},"height":{},"light":"#{:06x}","dark":"#{:06x}","simulated":{})",
		glass.width, glass.height, module.light_colour, module.dark_colour, simulated);
	const auto add_plane = [&](const char *key, byte_span values) {
		constexpr std::size_t piece = 4096;

		line += fmt::format(R"(,"{}":")", key);
		for (std::size_t at = 0; at < values.size(); at += piece)
			line += to_hex(values.subspan(at, std::min(piece, values.size() - at)));
		line += '"';
	};

	line.reserve(line.size() + 2 * glass.bytes.size() + 32);
	add_plane("pixels", glass.greys());
	if (!glass.reds().empty())
		add_plane("red", glass.reds());
	line += "}\n";
	return line;
}

} // namespace glassd
