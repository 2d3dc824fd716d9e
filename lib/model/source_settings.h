// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

#include "image/pixel_view.h"

namespace glassd {

enum class source_type { virtual_fb, kernel, file, fbdev, drm };

/* Panels with equal settings show the same source. */
struct source_settings {
	source_type type = source_type::virtual_fb;
	std::string path;      /* drm: the card, or empty for the first with an active output */
	std::string name;      /* fbdev: its name in sysfs, in place of a path */
	std::string connector; /* drm: such as HDMI-A-1; empty for the first active one */
	milliseconds sample = 33ms; /* how often to look where no event tells of a change */

	/* Virtual, kernel and file. */
	size extent;
	pixel_format format = xrgb8888;
	std::vector<rect> light_areas; /* these start white, for glass that is light at rest */

	int buffers = 1;      /* virtual: screens of memory, for clients that pan */
	bool console = false; /* kernel: it carries the console */

	/* Virtual and kernel. Without an owner or group: root and video, or else the server's. */
	std::string owner;
	std::string group;
	unsigned mode = 0660;

	/* Whether glassfb makes it. */
	bool served() const
	{
		return type == source_type::virtual_fb || type == source_type::kernel;
	}

	bool operator==(const source_settings &) const = default;
};

} // namespace glassd
