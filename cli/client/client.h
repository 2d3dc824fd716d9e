// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "client/glass.h"
#include "image/dither.h"

namespace glassd {

/* A sync may wait out one refresh and then its own, and each takes 23 s at -20 °C. */
inline constexpr milliseconds default_timeout = 120s;

/* For requests that glassd answers at once, or after reading a sensor. */
inline constexpr milliseconds prompt_timeout = 30s;

struct band_status {
	celsius from;
	celsius to;
	std::optional<double>
		drive_ms; /* with `voltage`; unset if the chip has its own waveforms */
	volts voltage;
	milliseconds full_refresh{};
};

/* docs/control.md describes the fields. The strings are plain text. */
struct panel_status {
	std::string name, state, reason, fault, warning, source_problem;
	std::string model, controller, bus, source_type, source_path, fbdev, card;
	bool simulated = false;
	bool bistable = false;
	size extent;
	int rotate = 0;
	int greys = 2;
	bool red = false; /* the glass has that ink too */
	u8 background = 0;
	dither_mode dither = dither_mode::none;
	int threshold = 128;
	std::optional<int> contrast; /* unset where the controller has none */
	bool invert = false;
	std::optional<bool> backlight;
	bool power = true, dimmed = false;
	std::optional<int> brightness;
	u64 refreshes = 0, bytes_sent = 0, repairs = 0;
	std::vector<std::string> remarks;

	std::optional<celsius> temperature;
	std::string temperature_origin, sensor_problem;
	std::optional<band_status> band;
	milliseconds time_left{}, time_total{};
	std::string refresh_mode, refresh_kind;
	int partials = 0, full_after = 0;
};

struct daemon_status {
	bool ready = false;
	std::string version;
	std::vector<panel_status> panels;
	std::string json;
};

struct adjustment {
	std::optional<int> contrast;
	std::optional<bool> invert;
	std::optional<bool> backlight;
	std::optional<bool> power;
};

enum class sensors { read, unread };

/* glassd's control protocol. Each request has its own connection, so a client outlives restarts. */
class client {
public:
	explicit client(std::string socket) : socket_(std::move(socket)) {}

	daemon_status status(sensors wanted, milliseconds timeout = prompt_timeout) const;

	/* An empty name stands for the only panel. An unknown one throws ENODEV. */
	panel_status panel(const std::string &name, milliseconds timeout = prompt_timeout) const;

	/*
	 * For sync and refresh. Calls `waiting` ten times a second. Returns glassd's warning, which
	 * is mostly empty, or nothing if time ran out.
	 */
	std::optional<std::string> await(const char *command, const std::string &panel,
					 milliseconds timeout,
					 const std::function<void()> &waiting) const;

	/* With `in_full`, bistable glass keeps no ghost of what it showed before. */
	void draw(const std::string &panel, const image &picture, bool in_full = false) const;
	glass snapshot(const std::string &panel) const;
	void set(const std::string &panel, const adjustment &values) const;
	void push_temperature(const std::string &panel, celsius temperature) const;
	void reload(milliseconds timeout) const;

private:
	std::string socket_;
};

} // namespace glassd
