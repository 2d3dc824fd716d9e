// SPDX-License-Identifier: MIT
#include "schedule/bistable_schedule.h"

#include <algorithm>
#include <bit>

namespace glassd {

using step = schedule::verdict::step;

/* Scripts that never stop drawing areas hold a refresh back for no more waits than these. */
static constexpr int most_gatherings = 5;

schedule::schedule(const model &module, const refresh_settings &settings, const thermometer *sensor,
		   partial_timing *timing, nanoseconds frame_period)
	: module_(module), settings_(settings), sensor_(sensor), timing_(timing),
	  frame_period_(frame_period)
{
}

void schedule::resume(const glass_record &record, doubt why, instant now)
{
	/* A host without a clock battery may wake in any year. */
	const auto steady_time = [&](seconds unix_time) {
		return now.steady - std::clamp<seconds>(now.unix_time - unix_time, 0s, 24h * 3650);
	};
	const seconds slowest =
		std::chrono::ceil<seconds>(module_.bistable().drive.bands.front().time);
	const seconds full_ended_at = record.partials
					      ? std::min(record.ended_at, record.full_at + slowest)
					      : record.ended_at;

	glass_ = record;
	wanted_ = record.picture;
	doubt_ = why;
	if (record.partials > 0 && settings_.mode == refresh_mode::full)
		doubt_ = doubt::other_settings;
	full_at_ = steady_time(record.full_at);
	rested_at_ = steady_time(record.ended_at) + settings_.min_interval;
	full_rested_at_ = steady_time(full_ended_at) + settings_.full_interval;
	changed_at_ = waiting_from_ = now.steady;
}

const glass_record *schedule::outcome() const
{
	if (running_)
		return &running_->record;
	return glass_ ? &*glass_ : nullptr;
}

void schedule::note_change(time_point when)
{
	stale_ = true;
	changed_at_ = std::max(changed_at_, when);
}

void schedule::rendered(time_point now)
{
	stale_ = false;
	next_frame_at_ = now + frame_period_;
}

void schedule::draw(const frame &picture, time_point now)
{
	if (wanted_ == picture)
		return;
	if (!wanted_ || (outcome() && outcome()->picture == *wanted_))
		waiting_from_ = now;
	wanted_ = picture;
	changed_at_ = now;
	drawn_ = true;
	full_wanted_ = false;
}

void schedule::note_drawing(time_point now)
{
	if (!drawn_)
		changed_at_ = waiting_from_ = now;
	drawn_ = true;
}

void schedule::hurry(bool forced)
{
	hurried_ = true;
	forced_ |= forced;
}

bool schedule::aged(time_point now) const
{
	return glass_ && !running_ && settings_.max_age && now >= full_at_ + *settings_.max_age;
}

bool schedule::early(time_point now) const
{
	if (!glass_ || !glass_->complete)
		return false;
	return now < rested_at_ || (!rested_for_full(now) && !partial_time(now));
}

schedule::cause schedule::due(time_point now) const
{
	if (!wanted_)
		return cause::none;
	if (forced_)
		return cause::asked;
	if (glass_ && !glass_->complete && !running_)
		return cause::interrupted;
	if (!outcome() || outcome()->picture != *wanted_)
		return cause::changed;
	if (doubt_ == doubt::other_settings)
		return cause::retuned;
	if (doubt_ == doubt::missed_refresh && drawn_)
		return cause::doubted;
	if (full_wanted_ && outcome()->partials > 0)
		return cause::ghosts;
	if (too_fast_)
		return cause::too_fast;
	return aged(now) ? cause::aged : cause::none;
}

std::optional<int> schedule::band(time_point now) const
{
	if (!sensor_)
		return 0;

	const drive_range &range = module_.bistable().drive;
	const temperature_estimate estimate = sensor_->estimate(now);
	const std::optional<int> exact = range.band_of(estimate.value);

	if (!exact || !measured_band_ || *exact <= *measured_band_)
		return exact;
	/* A faster waveform takes over only once the temperature is well inside its band. */
	return std::max(*measured_band_,
			range.band_of(estimate.value - settings_.hysteresis).value_or(0));
}

void schedule::check_guess(time_point now)
{
	if (!glass_ || !glass_->guessed || too_fast_ || guessing(now))
		return;
	if (sensor_ && sensor_->estimate(now).value < *glass_->guessed)
		too_fast_ = true;
	else
		glass_->guessed.reset();
}

schedule::verdict schedule::wait_for_need(time_point now) const
{
	std::optional<time_point> wake;

	if (glass_ && settings_.max_age)
		wake = full_at_ + *settings_.max_age;
	if (glass_ && glass_->guessed && polled()) {
		const time_point again = sensor_->tried_at() + settings_.recheck;

		if (now >= again)
			return { step::measure };
		wake = std::min(wake.value_or(again), again);
	}
	return { step::idle, wake };
}

schedule::verdict schedule::wait_for_temperature(time_point now)
{
	const bool patient =
		polled() && held_ && !hurried_ && now < sensor_->tried_at() + settings_.recheck;

	/* Only a reading taken since the refresh became due will do. */
	if (polled() && !patient) {
		asked_at_ = asked_at_.value_or(now);
		if (sensor_->tried_at() < *asked_at_)
			return { step::measure };
	}
	if (stale_ && (hurried_ || band(now)))
		return { step::render };
	if (band(now))
		return { step::drive };

	/* Whoever was in a hurry is told why not; the picture stays due. */
	held_ = true;
	hurried_ = false;
	return { step::hold, (polled() ? sensor_->tried_at() : now) + settings_.recheck };
}

schedule::verdict schedule::next(time_point now)
{
	const verdict answer = decide(now);

	if (answer.what != step::measure && answer.what != step::render)
		asked_at_.reset();
	return answer;
}

schedule::verdict schedule::decide(time_point now)
{
	const bool needed = due(now) != cause::none;

	if (stale_ && !needed)
		return hurried_ || now >= next_frame_at_ ? verdict{ step::render }
							 : verdict{ step::pace, next_frame_at_ };
	if (running_) {
		hurried_ &= needed;
		return { step::running };
	}

	check_guess(now);
	if (due(now) == cause::none) {
		hurried_ = forced_ = held_ = false;
		asked_at_.reset();
		return wait_for_need(now);
	}
	if (held_ && band(now)) {
		held_ = false;
		waiting_from_ = now;
	}

	if (const std::optional<verdict> wait = wait_for_turn(now); wait && !hurried_ && !held_)
		return *wait;
	return wait_for_temperature(now);
}

std::optional<schedule::verdict> schedule::wait_for_turn(time_point now) const
{
	const time_point paused = changed_at_ + settings_.settle;
	const time_point began = std::max(waiting_from_, rested_at_);
	const time_point settled =
		std::max(std::min(paused, began + settings_.max_settle),
			 std::min(gathered_at_, began + most_gatherings * settings_.gather));

	/* A half-driven picture is of no use to anyone, so it does not wait its turn. */
	if (glass_ && glass_->complete) {
		const bool after_full =
			!rested_for_full(now) && full_rested_at_ > rested_at_ && !partial_time(now);
		/* A newer picture that has come to rest may make do with a partial refresh. */
		const time_point look_at = std::max({ rested_at_, paused, next_frame_at_ });

		if (after_full && stale_ && look_at < full_rested_at_)
			return now < look_at ? verdict{ step::rest_full, look_at }
					     : verdict{ step::render };
		if (after_full)
			return verdict{ step::rest_full, full_rested_at_ };
		if (now < rested_at_)
			return verdict{ step::rest, rested_at_ };
	}
	if (now < settled)
		return verdict{ step::settle, settled };
	return std::nullopt;
}

static bool is_large_change(const frame &from, const frame &to, int per_cent)
{
	std::int64_t dots = 0;

	for (std::size_t i = 0; i < to.bytes.size(); i++)
		dots += std::popcount<u8>(from.bytes[i] ^ to.bytes[i]);
	return 100 * dots > std::int64_t{ per_cent } * to.width * to.height;
}

/* Nothing if the next refresh must be a full one. */
std::optional<milliseconds> schedule::partial_time(time_point now) const
{
	const glass_record *before = outcome();
	const std::optional<int> row = band(now);
	const bool first = !had_full_ && !running_;
	const bool cold = sensor_ && sensor_->estimate(now).value < settings_.partial_from;

	if (settings_.mode == refresh_mode::full || !before || !row || due(now) != cause::changed ||
	    too_fast_ || aged(now) || before->partials >= settings_.full_after)
		return std::nullopt;
	if (full_wanted_ || doubt_ != doubt::none)
		return std::nullopt;
	/* Bands are cleared before they are driven. Without that, the glass must be as we think. */
	if (settings_.mode == refresh_mode::partial &&
	    (first || cold || is_large_change(before->picture, *wanted_, settings_.full_above)))
		return std::nullopt;
	return timing_(module_, *row, before->picture, *wanted_);
}

refresh_job schedule::draft(instant now) const
{
	const int row = band(now.steady).value();
	const celsius edge = module_.bistable().drive.bands[row].from;
	const glass_record *before = outcome();
	refresh_job job{ .record = { .model = module_.name,
				     .picture = wanted_.value(),
				     .full_at = now.unix_time,
				     .ended_at = now.unix_time },
			 .band = row };
	const std::optional<milliseconds> partial = partial_time(now.steady);

	if (partial) {
		job.shown = before->picture;
		job.record.partials = before->partials + 1;
		job.record.full_at = before->full_at;
		job.record.guessed = before->guessed;
	}
	if (guessing(now.steady))
		job.record.guessed = std::max(job.record.guessed.value_or(edge), edge);
	/* A partial refresh in good time says nothing of the pace of the full ones around it. */
	if (early(now.steady))
		job.record.hasty = before->hasty + 1;
	else if (before && !rested_for_full(now.steady))
		job.record.hasty = before->hasty;
	job.time = partial.value_or(module_.bistable().drive.bands[row].time);
	return job;
}

const refresh_job &schedule::start(instant now)
{
	running_ = draft(now);
	started_ = now;
	next_frame_at_ = now.steady + frame_period_;
	doubt_ = doubt::none;
	if (!guessing(now.steady))
		measured_band_ = running_->band;
	hurried_ = forced_ = too_fast_ = false;
	return *running_;
}

void schedule::finish(bool succeeded, time_point now)
{
	glass_ = running_.value().record;
	glass_->complete = succeeded;
	glass_->ended_at =
		started_.unix_time + std::chrono::ceil<seconds>(now - started_.steady) + 1s;
	running_.reset();

	if (succeeded) {
		rested_at_ = now + settings_.min_interval;
		if (glass_->partials == 0) {
			had_full_ = true;
			full_at_ = now;
			full_rested_at_ = now + settings_.full_interval;
		}
	}
}

} // namespace glassd
