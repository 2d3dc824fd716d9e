// SPDX-License-Identifier: MIT
#pragma once

#include "config/config.h"
#include "panel/drawing.h"
#include "panel/feed.h"

namespace glassd {

/*
 * What a panel should show: its part of a source, or a drawing that covers that. Nothing is
 * rendered until the panel asks for it.
 */
class picture final : feed::viewer {
public:
	/* A drawing that the source cannot hold exactly. It stays until a client draws. */
	struct cover {
		std::shared_ptr<const drawing> drawn;
		held beneath;
	};

	/* `changed` is called from the loop whenever any answer below may differ. */
	picture(const panel_settings &settings, std::shared_ptr<feed> source, callback changed);
	~picture() { feed_->leave(*this); }
	picture(const picture &) = delete;

	/* Whether update() has anything to render. For bistable glass, a client must draw first. */
	bool stale() const;
	time_point changed_at() const { return changed_at_; }

	/* Renders at once if it can, and otherwise on the feed's thread. */
	void update();

	/* A rendering, a drawing or the first look at the source is under way. */
	bool busy() const { return rendering_ || storing_ || !feed_->started(); }

	/* As last rendered; null if there is nothing to show. */
	const frame *current() const { return serial_ ? &dots_ : nullptr; }
	/* The first goes up whenever those dots change, and the second tells where they have. */
	u64 serial() const { return serial_; }
	damage take_damage() { return std::exchange(untaken_, {}); }

	/* Goes up whenever anyone draws, be it the same dots. */
	u32 drawings() const { return drawings_; }

	/* Each calls back within the feed's patience. Meanwhile the picture is waiting(). */
	void capture(callback then);
	void draw(drawing upright, callback then);
	bool waiting() const { return feed_->serves(*this); }

	/* Take up what an earlier panel showed. The frame also refills a source that is empty. */
	void resume(const frame &glass);
	void set_cover(std::optional<cover> over);
	const std::optional<cover> &covered() const { return cover_; }
	bool refilling() const { return refill_ == refill::running; }

	/* Dark and light change places; red stays red. */
	void set_invert(bool invert);
	bool inverted() const { return shape_.invert; }

	/* How many levels survive a draw(). */
	int greys() const;

	const std::shared_ptr<feed> &source() const { return feed_; }

private:
	enum class refill { due, running, done };

	void source_changed(const damage &pixels, bool drawn) override;
	layer source_layer() const;
	void render_on_thread();
	void note(const damage &written);
	void refill_source();

	const std::shared_ptr<feed> feed_;
	const callback changed_;
	const bool bistable_;
	frame dots_;
	const canvas_settings glass_;
	const std::shared_ptr<canvas> canvas_;
	layer shape_; /* all but its pixels */

	std::optional<cover> cover_;
	damage behind_ = damage::all(); /* what dots_ does not show yet of the top layer */
	damage untaken_;
	time_point changed_at_ = now();
	u64 serial_ = 0;
	u32 drawings_ = 0;
	bool rendering_ = false;
	bool storing_ = false; /* not while a drawing waits its turn, lest many starve the panel */
	refill refill_ = refill::due;
};

} // namespace glassd
