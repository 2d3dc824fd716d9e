// SPDX-License-Identifier: MIT
#pragma once

#include <utility>

#include "config/config.h"
#include "image/renderer.h"
#include "panel/feed.h"

namespace glassd {

/* What a panel should show: its part of a source, or what `glassctl` drew over that. */
class picture {
public:
	/* `changed` is called when current() may have something new. */
	picture(const panel_settings &settings, std::shared_ptr<feed> source, callback changed);
	~picture();
	picture(const picture &) = delete;

	/*
	 * Rendered only if the source has stirred since the last call. Null while there is nothing
	 * to show: for bistable glass, that is until a client has drawn.
	 */
	const frame *current();

	/* Goes up whenever current() returns other dots, which spares comparing frames. */
	u64 serial() const { return serial_; }
	/* Goes up whenever a client draws, be it the same dots. */
	u32 drawings() const { return draws_ + feed_->state().drawings; }
	bool stale() const { return stale_; }
	bool covering() const { return covering_; }

	/* Looks at the source now. `then` follows: for a mirror later, or at stop_waiting(). */
	void capture(callback then) { feed_->capture(viewer_, std::move(then)); }
	void stop_waiting() { feed::stop_waiting(viewer_); }

	/* It must have the panel's upright size. `changed` is not called meanwhile. */
	void draw(const grey_image &upright);

	/* Takes what the glass shows from an earlier life. */
	void resume(const frame &glass);

	/* Puts the picture back into a source that has come up empty. */
	void restore();

	/* Dark and light change places; red stays red. */
	void set_invert(bool invert);
	bool inverted() const { return invert_; }

	/* How many levels survive a draw(). */
	int greys() const;

	feed &source() const { return *feed_; }

private:
	void note_change();
	void follow_source();
	void store(const grey_image &upright);
	void show(const frame &plain, rect part);

	const panel_settings &settings_;
	const render_settings rendering_;
	const callback changed_;
	std::shared_ptr<feed> feed_;
	feed::viewer &viewer_;
	frame seen_; /* the source's part */
	frame shown_;
	bool invert_;
	bool stale_ = true;
	bool known_ = false;
	bool restored_ = false;
	bool seen_any_ = false;
	bool following_ = false; /* shown_ is seen_ */
	bool drawing_ = false;
	u64 serial_ = 0;
	u32 draws_ = 0;

	/* A drawn picture covers the source until that differs from its next capture. */
	std::optional<renderer> painter_;
	bool covering_ = false;
	int captures_due_ = 0;
};

} // namespace glassd
