// SPDX-License-Identifier: MIT
#pragma once

#include "config/config.h"
#include "panel/covers.h"
#include "panel/feed.h"

namespace glassd {

/*
 * What a panel should show: its part of a source, and the drawings that cover that. Nothing is
 * rendered until the panel asks for it.
 */
class picture final : feed::viewer {
public:
	/* What it hands on to the one that replaces it. */
	struct legacy {
		covers over;
		std::shared_ptr<feed> source; /* so that drawing beneath is noticed meanwhile */
		u32 drawings;
		std::optional<time_point> drawn_at;
	};

	/* `changed` is called from the loop whenever any answer below may differ. */
	picture(const panel_settings &settings, std::shared_ptr<feed> source, callback changed);
	~picture() { feed_->leave(*this); }
	picture(const picture &) = delete;

	/* Whether update() has anything to render. For bistable glass, a client must draw first. */
	bool stale() const { return !busy() && (covers_.changed() || source_is_due()); }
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

	/* By the source's count: the frame that current() has. Its clients may wait for that. */
	u32 source_frame() const { return source_frame_; }
	void note_done_with(u32 frame);

	/* Where the source's pixels lie in the panel's window. */
	placement placed() const { return source_layer().placed_on(window_.extent()); }

	/* These move on whenever anyone draws, be it the same dots. */
	u32 drawings() const { return drawings_; }
	std::optional<time_point> drawn_at() const { return drawn_at_; }

	/* Each calls back within the feed's patience. Meanwhile the picture is waiting(). */
	void capture(callback then);
	void draw(drawing upright, callback then);
	bool waiting() const { return feed_->serves(*this); }

	covers &over() { return covers_; }
	const covers &over() const { return covers_; }

	/* The glass has the picture with this serial. */
	void note_shown(u64 serial);
	/* A timed cover is in force, or the glass has yet to lose one. */
	bool overlaid() const { return overlaid_; }
	frame without_timed_covers() const;

	/* Take up what an earlier panel showed. The frame also refills a source that is empty. */
	void resume(const frame &dots, bool overlaid = false);
	legacy bequeath() const;
	void take_over(const legacy &old);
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
	void uncover(const damage &pixels);
	layer source_layer() const;
	bool source_is_due() const;
	frame &source_dots() { return beneath_ ? *beneath_ : dots_; }
	void render_on_thread();
	void compose(const damage &written);
	void note(const damage &written);
	void note_drawing();
	void cover(drawing drawn);
	void part_layers();
	bool may_store(rect area) const;
	void invert_frame(frame &dots) const;
	void refill_source();

	const std::shared_ptr<feed> feed_;
	const callback changed_;
	const bool bistable_;
	const rect window_;
	frame dots_;
	const canvas_settings glass_;
	const std::shared_ptr<canvas> canvas_;
	layer shape_; /* all but its pixels */

	covers covers_;
	std::optional<frame> beneath_;	/* the source's dots, while dots_ has covers too */
	damage behind_ = damage::all(); /* the source's pixels that are yet to be rendered */
	damage untaken_;
	time_point changed_at_ = now();
	std::optional<time_point> drawn_at_;
	u64 serial_ = 0;
	u32 drawings_ = 0;
	u32 source_frame_ = 0;
	bool rendering_ = false;
	/* Not while a drawing waits its turn, lest many starve the panel. */
	std::optional<rect> storing_;
	bool stored_ = false; /* the last drawing went into the source */
	bool overlaid_ = false;
	refill refill_ = refill::due;
};

} // namespace glassd
