// SPDX-License-Identifier: MIT
#include <cmath>
#include <tuple>

#include "config/sections.h"

namespace glassd::conf {

/* A panel's name goes into the names of its files, and onto glassctl's command line. */
std::string read_name(const field &entry)
{
	const std::string &name = entry.key();

	if (fold(name).empty() || name.size() > 64 || name.find_first_of(".- ") == 0 ||
	    name.ends_with(' ') || name.find('/') != std::string::npos)
		entry.refuse_key("{} cannot be a name; use up to 64 bytes with no slash, starting "
				 "with a letter or digit",
				 cite(name));
	return name;
}

int read_rotation(const field &value)
{
	const char *wanted = "0, 90, 180 or 270, clockwise";
	const double degrees = value.real(0, 270, { "degrees", "deg", "°" }, wanted);

	for (const int turn : { 0, 90, 180, 270 })
		if (degrees == turn)
			return turn;
	value.refuse_value(wanted);
}

static int read_panel_contrast(const field &value, const model &module)
{
	const contrast_range &range = module.contrast;
	const int contrast = value.integer(0, module.facts().max_contrast,
					   fmt::format("{} to {}", range.min, range.max));

	if (contrast >= range.min && contrast <= range.max)
		return contrast;
	value.refuse_value(fmt::format("{} to {}, the range of model {}, or if your glass stands "
				       "more, a model of your own: "
				       "models: {{mine: {{base: {}, contrast: {{{}: {}}}}}}}",
				       range.min, range.max, cite(module.name), module.name,
				       contrast < range.min ? "min" : "max", contrast));
}

static void read_picture(const field &section, panel_settings &panel)
{
	const model &module = panel.module;

	if (const field crop = section["crop"]; crop && !crop.is_off())
		panel.crop = read_crop(crop);
	section["fit"].into(panel.fit, fit_modes);
	panel.rotate = module.rotate;
	if (const field rotate = section["rotate"])
		panel.rotate = read_rotation(rotate);
	if (const field mirror = section["mirror"])
		std::tie(panel.mirror_x, panel.mirror_y) = mirror.choose(mirrors);
	section["invert"].into(panel.invert);

	panel.column_offset = module.column_offset;
	section["column_offset"].into(panel.column_offset, 0, spare_columns(module));

	panel.contrast = module.contrast.normal;
	if (!module.facts().max_contrast)
		section.forbid({ "contrast" }, fmt::format("the {}", module.facts().name));
	if (const field contrast = section["contrast"])
		panel.contrast = read_panel_contrast(contrast, module);

	section["greys"].into(panel.greys, 0, 256);
	if (panel.greys != 2 && panel.greys != module.facts().max_greys())
		section["greys"].refuse_value(
			module.facts().max_greys() == 2
				? fmt::format("2, all that the {} has", module.facts().name)
				: fmt::format("2 or {}", module.facts().max_greys()));
	section["dither"].into(panel.dither, dither_modes);
	section["threshold"].into(panel.threshold, 1, 255);
}

static void read_bistable(const field &section, panel_settings &panel)
{
	section.forbid({ "repair_interval" }, "bistable glass, which has refresh: {max_age: TIME}");
	section.forbid({ "plain_traffic", "screen_saver" }, "bistable glass");
	panel.repair_interval.reset();
	if (!panel.temperature && !panel.module.facts().has_sensor)
		section.refuse_key(
			"bistable panel {} has no 'temperature'; add temperature: {{sensor: "
			"PATH}} for a sensor near the glass, or temperature: {{fixed: 21}}",
			cite(panel.name));
	panel.module.facts().read_waveform(section["waveform"], panel.module);
	if (const field border = section["border"])
		panel.module.light_border = border.choose(borders);
	panel.refresh = read_refresh(section["refresh"], panel.module);
}

static void read_screen_saver(const field &section, panel_settings &panel)
{
	saver_settings &saver = panel.screen_saver;

	if (section && section.is_off())
		return;
	section.check_keys(saver_keys);
	section["dim_after"].into(saver.dim_after, 10ms, 30 * 24h);
	section["off_after"].into(saver.off_after, 10ms, 30 * 24h);
	if (const field level = section["dim_to"])
		saver.dim_to = static_cast<int>(std::lround(level.real(0, 100, { "%" })));
	if (const field shift = section["shift"]; shift && !shift.is_off())
		saver.shift = shift.integer(0, 4);
	section["shift_every"].into(saver.shift_every, 10ms, 24h);

	if (saver.dim_after && panel.module.facts().glass != glass_kind::oled &&
	    !panel.bus.backlight)
		section["dim_after"].refuse_key("{} is no OLED and has no 'backlight' line, so "
						"nothing can be dimmed; use off_after",
						cite(panel.name));
	if (saver.dim_after && saver.off_after && *saver.dim_after >= *saver.off_after)
		section["dim_after"].refuse_value(fmt::format("less than off_after, which is {}",
							      duration_text(*saver.off_after)));
}

panel_settings read_panel(const field &section, const std::vector<model> &described, bus_rule rule)
{
	panel_settings panel;

	panel.name = read_name(section);
	if (section.is(node::shape::scalar))
		section.refuse_key("{} is read as the name of a panel; indent the keys of a panel "
				   "below its name",
				   cite(panel.name));
	section.check_keys(panel_keys);
	panel.module =
		read_model_name(section.need("model", "gh12864-20"), described, builtin_models());
	panel.source = read_source(section["source"], panel.name);
	read_picture(section, panel);

	if (const field rate = section["max_fps"])
		panel.max_fps = rate.real(0.001, 100'000, { "fps", "Hz" });
	section["on_exit"].into(panel.on_exit, exit_actions);
	if (const field trace = section["trace"]; trace && !trace.is_off()) {
		if (const std::string word = fold(trace.text());
		    word == "true" || word == "yes" || word == "on")
			trace.refuse_value("the path of the file to write");
		panel.trace = trace.file_path();
	}

	if (const field temperature = section["temperature"])
		panel.temperature = read_temperature(temperature);
	if (panel.module.facts().bistable())
		read_bistable(section, panel);
	else
		section.forbid({ "refresh", "waveform", "border" }, "glass that is not bistable");
	section["repair_interval"].into(panel.repair_interval, 10ms, 30 * 24h);

	panel.bus = read_bus(section["bus"], panel.module, rule);
	section["plain_traffic"].into(panel.plain_traffic);
	read_screen_saver(section["screen_saver"], panel);
	return panel;
}

} // namespace glassd::conf
