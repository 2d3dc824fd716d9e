// SPDX-License-Identifier: MIT
/* Every choice of the configuration. */
#pragma once

#include "base/choice.h"
#include "config/config.h"

namespace glassd::conf {

/* Every key, by its place. glassd.yaml(5) is tested against these. */
std::span<const key_group> key_groups();

inline constexpr choice<source_type> source_types[] = {
	{ "virtual", source_type::virtual_fb },
	{ "kernel", source_type::kernel },
	{ "file", source_type::file },
	{ "fbdev", source_type::fbdev },
	{ "drm", source_type::drm },
	{ "kms", source_type::drm },
};
inline constexpr choice<pixel_format> formats[] = {
	{ "xrgb8888", xrgb8888 }, { "rgb565", rgb565 }, { "gray8", gray8 },
	{ "mono", mono },	  { "grey8", gray8 },
};
inline constexpr choice<std::pair<bool, bool>> mirrors[] = {
	{ "none", { false, false } },	   { "x", { true, false } },
	{ "y", { false, true } },	   { "both", { true, true } },
	{ "horizontal", { true, false } }, { "vertical", { false, true } },
	{ "xy", { true, true } },
};
inline constexpr choice<bool> borders[] = {
	{ "dark", false },
	{ "light", true },
	{ "black", false },
	{ "white", true },
};
inline constexpr choice<exit_action> exit_actions[] = {
	{ "keep", exit_action::keep },
	{ "clear", exit_action::clear },
	{ "off", exit_action::off },
};
inline constexpr choice<bus_type> bus_types[] = {
	{ "spi", bus_type::spi },	  { "spi3", bus_type::spi3 },
	{ "i2c", bus_type::i2c },	  { "parallel", bus_type::parallel },
	{ "spi4", bus_type::spi },	  { "4-wire", bus_type::spi },
	{ "spi-4wire", bus_type::spi },	  { "4-wire-spi", bus_type::spi },
	{ "3-wire", bus_type::spi3 },	  { "spi-3wire", bus_type::spi3 },
	{ "3-wire-spi", bus_type::spi3 }, { "spi9", bus_type::spi3 },
	{ "iic", bus_type::i2c },	  { "i²c", bus_type::i2c },
	{ "gpio", bus_type::parallel },
};
inline constexpr choice<parallel_style> parallel_styles[] = {
	{ "6800", parallel_style::m6800 },
	{ "8080", parallel_style::i8080 },
	{ "m6800", parallel_style::m6800 },
	{ "i8080", parallel_style::i8080 },
};
inline constexpr choice<refresh_mode> refresh_modes[] = {
	{ "full", refresh_mode::full },
	{ "bands", refresh_mode::bands },
	{ "partial", refresh_mode::partial },
};
inline constexpr choice<temperature_unit> temperature_units[] = {
	{ "celsius", temperature_unit::degree_c },
	{ "millicelsius", temperature_unit::millidegree_c },
	{ "fahrenheit", temperature_unit::degree_f },
	{ "kelvin", temperature_unit::kelvin },
	{ "C", temperature_unit::degree_c },
	{ "°C", temperature_unit::degree_c },
	{ "degree_c", temperature_unit::degree_c },
	{ "mC", temperature_unit::millidegree_c },
	{ "millidegrees", temperature_unit::millidegree_c },
	{ "millidegree_c", temperature_unit::millidegree_c },
	{ "F", temperature_unit::degree_f },
	{ "°F", temperature_unit::degree_f },
	{ "degree_f", temperature_unit::degree_f },
	{ "K", temperature_unit::kelvin },
};

/* Keys of `temperature`. */
inline constexpr choice<sensor_type> sensor_types[] = {
	{ "fixed", sensor_type::fixed }, { "pushed", sensor_type::pushed },
	{ "hwmon", sensor_type::hwmon }, { "thermal_zone", sensor_type::thermal_zone },
	{ "iio", sensor_type::iio },	 { "ds18b20", sensor_type::ds18b20 },
	{ "file", sensor_type::file },
};

} // namespace glassd::conf
