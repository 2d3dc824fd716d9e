// SPDX-License-Identifier: MIT
#include <fnmatch.h>

#include <algorithm>

#include "config/sections.h"

namespace glassd::conf {

/* What the kernel's name for a file or folder says of the sensor behind it. */
static std::optional<sensor_type> sensor_type_at(const std::string &path)
{
	static constexpr choice<sensor_type> patterns[] = {
		{ "*/temp*_input", sensor_type::hwmon },
		{ "*/temp", sensor_type::thermal_zone },
		{ "*/thermal_zone[0-9]*", sensor_type::thermal_zone },
		{ "*/in_temp*_input", sensor_type::iio },
		{ "*/in_temp*_raw", sensor_type::iio },
		{ "*/iio:device[0-9]*", sensor_type::iio },
		{ "*/w1_slave", sensor_type::ds18b20 },
		{ "28-[0-9a-f]*/temperature", sensor_type::ds18b20 },
		{ "*/28-????????????", sensor_type::ds18b20 },
	};
	const std::size_t last = path.rfind('/');
	const std::string tail = path.substr(last == 0 ? 0 : path.rfind('/', last - 1) + 1);

	for (const auto &[pattern, type] : patterns)
		if (fnmatch(pattern.data(), tail.c_str(), FNM_PATHNAME) == 0)
			return type;
	return std::nullopt;
}

/* `sensor` takes any path. A file with no telling name and no unit is read as hwmon's are. */
static void read_sensor_path(const field &value, bool has_unit, sensor_settings &sensor)
{
	sensor.where = value.path();

	const std::optional<sensor_type> known = sensor_type_at(sensor.where);
	if (!known && !has_unit && value.text().find_first_of("/.") == std::string::npos)
		value.refuse(
			"sensor takes a path; for a chip's name write hwmon: {0}, and for a file "
			"beside this one ./{0}",
			value.text().substr(0, 64));

	sensor.type = known.value_or(sensor_type::hwmon);
	if (has_unit && sensor.type != sensor_type::iio && sensor.type != sensor_type::ds18b20)
		sensor.type = sensor_type::file;
}

/* One key names the source: `sensor`, or its type. */
static void declare_origin(const keys &on, sensor_settings &sensor)
{
	const field &section = on.whole;
	const bool by_path =
		sensor.where.starts_with('/') &&
		sensor_type_at(sensor.where).value_or(sensor_type::hwmon) == sensor.type;
	const printed where = sensor.type == sensor_type::fixed	   ? printed(sensor.fixed)
			      : sensor.type == sensor_type::pushed ? printed(true)
								   : printed(sensor.where);
	field origin = on.only_if(by_path).key("sensor", where);

	for (const auto &[name, type] : sensor_types)
		if (on.only_if(!by_path && type == sensor.type).key(name, where))
			origin = origin ? section.either({ origin.key(), name }) : section[name];
	if (!on.reading())
		return;
	if (!origin)
		section.refuse_key(
			"temperature names no source; add sensor: PATH, or fixed: DEGREES");
	if (origin.key() == "sensor")
		return read_sensor_path(origin, bool(section["unit"]), sensor);

	sensor.type =
		std::ranges::find(sensor_types, origin.key(), &choice<sensor_type>::name)->value;
	if (sensor.type == sensor_type::fixed) {
		sensor.fixed = origin.temperature(-100, 150);
	} else if (sensor.type == sensor_type::pushed) {
		bool pushed = false;

		origin.into(pushed);
		if (!pushed)
			origin.refuse_value("true, or another source of temperature in its place");
	} else if (sensor.type == sensor_type::file ||
		   origin.text().find('/') != std::string::npos) {
		sensor.where = origin.path();
	} else {
		sensor.where = origin.text();
	}
}

void declare_temperature(const keys &on, sensor_settings &sensor)
{
	declare_origin(on, sensor);

	const bool pushed = sensor.type == sensor_type::pushed;
	const keys varying = on.only_if(sensor.type != sensor_type::fixed, "a fixed temperature");

	on.only_if(sensor.type == sensor_type::hwmon && !sensor.where.starts_with('/'),
		   "anything but a hwmon chip given by name")
		.plain("channel", sensor.channel, 1, 255);
	if (sensor.type == sensor_type::file)
		on.whole.need("unit", "celsius");
	on.only_if(sensor.type == sensor_type::file, "anything but a plain file")
		.choice("unit", sensor.unit, temperature_units);
	varying.plain("offset", sensor.offset, -50, 50);
	varying.only_if(!pushed, "a pushed temperature")
		.plain("timeout", sensor.timeout, 10ms, 1min);
	varying.plain("hold", sensor.hold, pushed ? 1ms : 0ms, 30 * 24h);
	if (const field fallback = varying.key("fallback", sensor.fallback ? *sensor.fallback
									   : printed("coldest"));
	    fallback && fold(fallback.text()) != "coldest")
		sensor.fallback = fallback.temperature(-100, 150);
}

} // namespace glassd::conf
