// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "image/dither.h"
#include "image/fit.h"
#include "model/families.h"
#include "model/model.h"
#include "model/source_settings.h"
#include "sensor/settings.h"
#include "yaml/document.h"

namespace glassd {

inline constexpr const char *default_config_path = "/etc/glassd/glassd.yaml";
inline constexpr const char *default_socket_path = "/run/glassd/control";

enum class exit_action { keep, clear, off };

/* glassd.yaml(5) describes each key. */
struct panel_settings {
	std::string name;
	model module; /* with the panel's `waveform` and `border` applied */
	source_settings source;
	std::optional<rect> crop;
	fit_mode fit = fit_mode::contain;
	bus_settings bus;
	std::optional<touch_settings> touch;

	int rotate = 0;	       /* clockwise, after mirroring */
	bool mirror_x = false; /* in the framebuffer's own axes */
	bool mirror_y = false;
	margins margin; /* likewise */
	bool invert = false;
	int column_offset = 0; /* the module's, unless set */
	int contrast = 0;      /* likewise */
	int greys = 2;
	dither_mode dither = dither_mode::none;
	int threshold = 128;

	double max_fps = 60;
	std::optional<milliseconds> repair_interval = 60s;
	bool plain_traffic = false;
	saver_settings screen_saver;
	exit_action on_exit = exit_action::keep;
	std::string trace;

	std::optional<sensor_settings> temperature; /* bistable glass has this, or its own */
	refresh_settings refresh;

	nanoseconds frame_period() const { return std::chrono::round<nanoseconds>(1s / max_fps); }

	/* From the picture as clients see it to the glass. */
	int rotation() const { return (rotate + module.init_rotation) % 360; }
	transform turn() const
	{
		return transform{ mirror_x, mirror_y }.then(transform::rotation(rotation()));
	}
	size upright_glass() const { return turn().map(size{ module.width, module.height }); }

	/* The part of that which clients draw on. */
	rect window() const { return margin.inside(upright_glass()); }

	bool operator==(const panel_settings &) const = default;
};

struct config {
	std::string socket = default_socket_path;
	std::string
		fb_socket; /* glassfb's: /run/glassfb/events, or beside a `socket` that is set */
	std::string state_dir = "/var/lib/glassd";
	std::vector<model> models; /* those that the file describes */
	std::vector<panel_settings> panels;
};

/* With `optional`, a panel that has no bus gets its controller's usual type and no devices. */
enum class bus_rule { required, optional };

config load_config(const std::string &path, bus_rule buses);
config parse_config(std::string_view text, const std::string &name, bus_rule buses);

/* With every default filled in, in the shape of the file: it loads as the same configuration. */
std::string to_json(const config &settings);

/* Differs for two bistable panels if one picture would reach their glass in different ways. */
std::string drive_settings(const panel_settings &panel);

/* Of "WIDTHxHEIGHT+X+Y"; nothing if the text has another form, or the rectangle is absurd. */
std::optional<rect> parse_area(const std::string &text);

const std::vector<model> &builtin_models();

/* By its name or an alias, whatever the case and punctuation. Throws glassd::error. */
model find_model(std::string_view name, const std::vector<model> &described = {});

} // namespace glassd
