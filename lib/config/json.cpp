// SPDX-License-Identifier: MIT
#include <nlohmann/json.hpp>

#include "config/sections.h"

namespace glassd::conf {

using json = nlohmann::ordered_json;

static json json_of(const printed &value)
{
	const int whole = static_cast<int>(value.number);
	json out = value.kind == printed::shape::list ? json::array() : json::object();

	if (value.kind == printed::shape::flag)
		return whole != 0;
	if (value.kind == printed::shape::number)
		return whole == value.number ? json(whole) : json(value.number); /* 21, not 21.0 */
	if (value.kind == printed::shape::text)
		return value.text;
	for (const printed &item : value.items)
		if (out.is_array())
			out.push_back(json_of(item));
		else if (item.kind != printed::shape::absent)
			out[item.key] = json_of(item);
	return out;
}

static json model_json(model module)
{
	json out = json_of(keys::print([&](const keys &on) { declare_model(on, module); }));

	/* It is printed beside the waveform. */
	if (out.contains("waveform"))
		out["waveform"].erase("bias");
	return out;
}

static json panel_json(panel_settings panel)
{
	return json_of(keys::print([&](const keys &on) { declare_panel(on, panel); }));
}

} // namespace glassd::conf

std::string glassd::to_json(const config &settings)
{
	using conf::json;
	config top = settings;
	json out = json_of(conf::keys::print([&](const auto &on) { declare_top(on, top); }));

	out["models"] = json::object();
	for (const model &module : settings.models)
		out["models"][module.name] = conf::model_json(module);
	out["panels"] = json::object();
	for (const panel_settings &panel : settings.panels)
		out["panels"][panel.name] = conf::panel_json(panel);

	/* The file's own folder, which is in every relative path, may have a name in Latin-1. */
	return out.dump(2, ' ', false, json::error_handler_t::replace);
}

/* State files hold a checksum of this, so a change in its spelling costs each panel a refresh. */
std::string glassd::drive_settings(const panel_settings &panel)
{
	using conf::json;
	const json all = conf::panel_json(panel);
	json out = conf::model_json(panel.module);

	for (const char *key : { "aliases", "description", "verified", "light_colour",
				 "dark_colour", "refresh", "rotate" })
		out.erase(key);
	/* A look changes the dither, and so the picture, but not how a picture is driven. */
	for (const palette_ink &ink : panel.module.palette)
		out["inks"][ink.name] = ink.code;
	for (const char *key : { "bus", "column_offset", "border", "waveform" })
		if (all.contains(key))
			out[key] = all[key];

	const std::optional<sensor_settings> &sensor = panel.temperature;
	if (sensor && sensor->type == sensor_type::fixed)
		out["band"] = panel.module.bistable()
				      .drive.band_of(sensor->fixed + sensor->offset)
				      .value_or(-1);
	else if (sensor)
		out["sensor"] = { sensor->where, sensor->channel, sensor->unit,
				  sensor->offset.milli };
	return out.dump(-1, ' ', false, json::error_handler_t::replace);
}
