// SPDX-License-Identifier: MIT
#pragma once

#include "schedule/glass_record.h"
#include "sensor/thermometer.h"

namespace glassd {

/* The two clocks: intervals run on the steady one, and only Unix time survives a reboot. */
struct instant {
	time_point steady;
	seconds unix_time;
};

/* Why the glass may not show what its record says. */
enum class doubt {
	none,
	missed_refresh, /* it is driven once a client draws, be it the same picture */
	other_settings, /* it is driven unasked */
};

/*
 * Decides when and how bistable glass is driven. It is a pure state machine: tell it what happens,
 * ask next() what to do, and ask again at `wake` or after the next event.
 */
class schedule {
public:
	enum class cause {
		none,
		changed,
		asked,
		interrupted,
		aged,
		too_fast,
		doubted,
		retuned,
		ghosts
	};

	struct verdict {
		enum class step {
			idle,
			pace,	/* max_fps */
			render, /* the source; then call rendered(), and draw() if the dots differ
				 */
			settle, /* the client is still drawing */
			rest,	/* the minimum interval */
			rest_full, /* that between full refreshes */
			measure,   /* read the sensor, and tell the thermometer */
			hold,	   /* the temperature is out of range */
			drive,	   /* call start() */
			running,
		};

		step what;
		std::optional<time_point> wake{};
	};

	/* Without a sensor, the glass counts as within its first band. */
	schedule(const model &module, const refresh_settings &settings, const thermometer *sensor,
		 partial_timing *timing, nanoseconds frame_period = {});

	/* What an earlier life left on the glass. */
	void resume(const glass_record &record, doubt why, instant now);

	/*
	 * The source has changed since it was rendered. That is asked for only to learn whether a
	 * refresh is due, and just before one begins.
	 */
	void note_change(time_point when);
	void rendered(time_point now);

	void draw(const frame &picture, time_point now);

	/* A client has drawn, though perhaps what was there. */
	void note_drawing(time_point now);

	/* A script has drawn a part of the picture, and others may be about to draw theirs. */
	void note_area(time_point now) { gathered_at_ = now + settings_.gather; }

	/* The picture that was drawn last is to have no partial refresh, nor the ghosts of any. */
	void want_full() { full_wanted_ = true; }

	/* The next refresh does not wait for settling or the interval; if `forced`, it is due. */
	void hurry(bool forced);

	verdict next(time_point now);
	const refresh_job &start(instant now);
	void finish(bool succeeded, time_point now);

	/* Why a refresh is due, after the running one if there is one. */
	cause due(time_point now) const;

	/* The end of full_interval. */
	time_point full_rested_at() const { return full_rested_at_; }

	/* Whether the picture has reached max_age. */
	bool aged(time_point now) const;

	/* Whether a refresh that began now would cut an interval short. */
	bool early(time_point now) const;

	/* The band of the temperature as it is known now; nothing if that is out of range. */
	std::optional<int> band(time_point now) const;

	/* The refresh that start() would begin. There must be a picture, and a band. */
	refresh_job draft(instant now) const;

	const std::optional<glass_record> &glass() const { return glass_; }
	const std::optional<refresh_job> &running() const { return running_; }
	doubt doubted() const { return doubt_; }

private:
	const glass_record *outcome() const;
	bool rested_for_full(time_point now) const { return now >= full_rested_at_; }
	bool polled() const { return sensor_ && sensor_->polled(); }
	bool guessing(time_point now) const { return sensor_ && !sensor_->estimate(now).real(); }
	std::optional<milliseconds> partial_time(time_point now) const;
	void check_guess(time_point now);
	verdict decide(time_point now);
	std::optional<verdict> wait_for_turn(time_point now) const;
	verdict wait_for_need(time_point now) const;
	verdict wait_for_temperature(time_point now);

	const model &module_;
	refresh_settings settings_;
	const thermometer *sensor_;
	partial_timing *timing_;
	nanoseconds frame_period_;

	std::optional<glass_record> glass_;
	std::optional<frame> wanted_;
	std::optional<refresh_job> running_;
	instant started_{};
	doubt doubt_ = doubt::none;

	time_point changed_at_;	  /* the last change of wanted_, or of the source */
	time_point waiting_from_; /* when the wait for a pause in drawing began */
	time_point gathered_at_;
	time_point rested_at_ = time_point::min();
	time_point full_rested_at_ = time_point::min();
	time_point full_at_;
	time_point next_frame_at_;
	std::optional<time_point> asked_at_; /* for the reading that is awaited */
	std::optional<int> measured_band_;   /* of the last refresh on a real temperature */
	bool had_full_ = false;		     /* in this life */
	bool drawn_ = false;		     /* likewise */
	bool stale_ = false;
	bool full_wanted_ = false;
	bool hurried_ = false;
	bool forced_ = false;
	bool too_fast_ = false;
	bool held_ = false;
};

} // namespace glassd
