// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "image/image.h"

namespace glassd {

/* Room for 800x600 dots with red, at four digits each. */
inline constexpr std::size_t max_request_size = 2 << 20;

/* What may be changed while a panel runs. */
struct adjustments {
	std::optional<int> contrast;
	std::optional<bool> invert;
	std::optional<bool> backlight;
	std::optional<bool> power;
};

/* docs/control.md describes each. */
struct request {
	enum class type { status, sync, refresh, draw, snapshot, set, temperature, reload };

	type command = type::status;
	std::optional<std::string> panel;
	bool sensors = true;
	image picture;
	bool exact = false;
	bool full = false;
	adjustments changes;
	celsius temperature;
};

/* Throws glassd::error. */
request parse_request(std::string_view line);

} // namespace glassd
