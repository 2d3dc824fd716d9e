// SPDX-License-Identifier: MIT
/* When glass that follows its RAM is dimmed, moved or powered down. Nothing here reads a clock. */
#pragma once

#include <optional>

#include "image/frame.h"
#include "model/model.h"
#include "model/saver_settings.h"

namespace glassd {

/*
 * A blanked controller is powered down after this. Asleep, a UC1701 keeps its capacitors charged,
 * which harms the glass in time; a client's change of mode is over sooner.
 */
inline constexpr milliseconds longest_sleep = 2s;

/* What has happened to a panel. */
struct panel_activity {
	time_point started;
	time_point changed; /* the picture or a setting */
	std::optional<time_point> blanked;
	bool power = true;
};

struct saver_verdict {
	bool powered = true;
	bool dimmed = false;
	point shift;

	/* Left alone, the verdict holds until then, or for ever. */
	std::optional<time_point> until;
};

saver_verdict judge_activity(const saver_settings &settings, const panel_activity &activity,
			     time_point time);

struct lighting {
	int contrast = 0;
	bool backlight = false;

	bool operator==(const lighting &) const = default;
};

/*
 * Lowers `full` by a source's brightness and the screen saver's dimming, both in per cent. An LCD's
 * contrast is no brightness, and its backlight line is only on or off.
 */
lighting lower_lighting(const model &module, lighting full, std::optional<int> brightness,
			std::optional<int> dim_to);

/* Dots that leave are dropped, and those that enter have the grey `fill`. */
void shift_frame(const frame &picture, point shift, bool set_is_light, u8 fill, frame &out);

} // namespace glassd
