// SPDX-License-Identifier: MIT
#pragma once

#include <deque>
#include <vector>

#include "base/doorbell.h"
#include "loop/worker.h"
#include "source/source.h"

namespace glassd {

/*
 * A source, as the loop may use it. Whatever could wait runs on the feed's thread, which has the
 * source to itself meanwhile. The loop dispatches it only while it is prompt, to spare a wake-up.
 */
class feed {
public:
	class viewer {
	public:
		/* The state may have changed too. `drawn`: by a client, be it what was there. */
		virtual void source_changed(const damage &pixels, bool drawn) = 0;

		/* Set by one whose bus paces the clients: the last frame that it has done with. */
		std::optional<u32> frame_done;

	protected:
		~viewer() = default;
	};

	/* It owns what it touches, as it may outlive the feed. */
	using task = std::function<void(source &)>;

	struct request {
		const viewer *from;
		std::function<task()> prepare; /* on the loop, once all earlier damage is told */
		std::function<void(bool finished)> done;
		bool draws = false;
	};

	feed(loop &events, std::unique_ptr<source> opened, source_settings settings,
	     callback health_changed, milliseconds patience = 5s);
	~feed() { nudge_->ring(); }

	void join(viewer &joining) { viewers_.push_back(&joining); }
	void leave(const viewer &leaving);

	/* Requests are met in order. If the source is stuck for `patience`, all end unfinished. */
	void ask(request wanted);
	bool serves(const viewer &asking) const;

	/* Tells the source of the oldest frame_done. */
	void pace();

	/* Only while at_hand() may the loop read the view's pixels. */
	const source_state &state() const { return state_; }
	bool at_hand() const { return !thread_.busy(); }

	/* Whether the first look is over, with or without a picture. */
	bool started() const { return started_; }
	const source_settings &settings() const { return settings_; }

	/* Warns of the source's problem, unless it has already. */
	void log_problem();

	/* What the source has thrown, if anything. It is then no longer used. */
	const std::string &breakdown() const { return breakdown_; }

private:
	void tend();
	void start_job();
	void finish_job(const error *failure);
	void dispatch();
	void announce(const source_state &next, const damage &pixels,
		      const viewer *author = nullptr);
	void give_up(const std::string &problem);

	loop &events_;
	const std::shared_ptr<source> source_;
	const std::shared_ptr<doorbell> nudge_ = std::make_shared<doorbell>();
	const source_settings settings_;
	const callback health_changed_;
	const milliseconds patience_;

	source_state state_;
	std::vector<viewer *> viewers_;
	std::deque<request> requests_;
	bool serving_ = false; /* the thread is on the first of those */
	time_point due_;
	bool stuck_ = false;
	bool started_ = false;
	std::string logged_;
	std::string breakdown_;

	std::optional<fd_watch> watch_;
	timer timer_;
	worker thread_;
};

} // namespace glassd
