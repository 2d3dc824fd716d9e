// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/error.h"
#include "image/renderer.h"
#include "loop/loop.h"
#include "source/source.h"

namespace glassd {

/*
 * A source, rendered for each panel that shows it. A mirror is read and rendered by a thread of its
 * own, since its screen may be large and slow to read. Other sources are rendered on demand.
 */
class feed {
public:
	struct viewer;

	feed(loop &events, const source_settings &settings, const std::string &fb_socket,
	     callback health_changed);
	~feed();

	/* `changed` is called whenever the picture may have changed, until the viewer leaves. */
	viewer &join(const render_settings &settings, bool set_is_light, callback changed);
	void leave(const viewer &leaving);

	/*
	 * Brings `seen` up to date; it must be as the last call left it. Returns a part outside
	 * which it is unchanged, empty if it all is, or nothing if the source is yet to be
	 * rendered.
	 */
	std::optional<rect> collect(viewer &of, frame &seen);

	/* Looks at the source now. `then` follows, for a mirror later, unless the viewer leaves. */
	void capture(viewer &asking, callback then);
	static void stop_waiting(viewer &asking);

	/* As source::draw(), and then a capture. */
	bool draw(const grey_image &picture, int x, int y, bool restoring);

	/* Warns of the source's problem, unless it has already. */
	void log_problem();

	/* A mirror's pixels are its thread's: only their size and format may be read. */
	const source_state &state() const { return mirror_ ? mirrored_ : source_->state(); }
	const source_settings &settings() const { return settings_; }

	/* What the source has thrown, if anything. It is then no longer watched. */
	const std::string &breakdown() const { return breakdown_; }

private:
	struct mirror;

	void dispatch();
	void announce(std::optional<rect> damage);
	void start_sampling();
	void finish_sampling(const error *failure);
	void give_up();

	source_settings settings_;
	std::shared_ptr<source> source_;
	std::optional<fd_watch> watch_;
	std::unique_ptr<mirror> mirror_;
	source_state mirrored_;
	callback health_changed_;
	std::vector<std::unique_ptr<viewer>> viewers_;
	std::string problem_;
	std::string logged_;
	std::string breakdown_;
	bool healthy_ = false;
	bool refused_ = false;
};

} // namespace glassd
