// SPDX-License-Identifier: MIT
#pragma once

#include "client/client.h"

namespace glassd {

/* What a command draws on: a panel or an area of it, for good or for a time. */
class surface {
public:
	struct choice {
		std::optional<rect> area;
		std::optional<milliseconds> lasts;
	};

	/* Throws if the area does not lie on the panel. */
	surface(client daemon, const panel_status &panel, const choice &chosen);

	/* As if the area were all of it. */
	const panel_status &panel() const { return panel_; }
	bool is_whole_panel() const { return !chosen_.area; }

	/* The part that the screen saver's shift never pushes off the panel. */
	size safe_extent() const { return safe_extent_; }

	/* With `wipe`, bistable glass that is wholly replaced keeps no ghost of what it showed. */
	void draw(const image &picture, bool wipe = false) const;

	/*
	 * For a command that goes on drawing, and should outlast a restart or a reload of glassd.
	 * Returns false if the picture has to be made anew, as panel() has another size.
	 */
	bool draw_patiently(const image &picture);

	/* All later pictures cover the panel until one time, and not each for the whole length. */
	void start_countdown();
	bool time_is_up() const { return ends_at_ && now() >= *ends_at_; }

private:
	void take(const panel_status &whole);
	bool draw_if_it_fits(const image &picture);

	client daemon_;
	choice chosen_;
	panel_status panel_;
	size safe_extent_;
	std::optional<time_point> ends_at_;
};

} // namespace glassd
