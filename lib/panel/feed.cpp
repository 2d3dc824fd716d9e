// SPDX-License-Identifier: MIT
#include "panel/feed.h"

#include <poll.h>

#include <algorithm>
#include <utility>

#include "base/log.h"

namespace glassd {

feed::feed(loop &events, std::unique_ptr<source> opened, source_settings settings,
	   callback health_changed, milliseconds patience)
	: events_(events), source_(std::move(opened)), settings_(std::move(settings)),
	  health_changed_(std::move(health_changed)), patience_(patience), state_(source_->state()),
	  logged_(state_.problem), timer_(events, [this] { tend(); }), thread_(events)
{
	ask({ nullptr, [] { return &source::capture; }, [](bool) {} });
}

void feed::leave(const viewer &leaving)
{
	std::erase(viewers_, &leaving);
	for (request &each : requests_)
		if (each.from == &leaving)
			each = { nullptr, [] { return [](source &) {}; }, [](bool) {} };
}

void feed::ask(request wanted)
{
	if (requests_.empty() && !stuck_)
		due_ = now() + patience_;
	requests_.push_back(std::move(wanted));
	nudge_->ring();
	timer_.set(now());
}

bool feed::serves(const viewer &asking) const
{
	return std::ranges::count(requests_, &asking, &request::from) > 0;
}

void feed::pace()
{
	std::optional<u32> lag;

	for (const viewer *each : viewers_)
		if (each->frame_done)
			lag = std::max(lag.value_or(0), state_.frame - *each->frame_done);
	if (lag && at_hand())
		source_->note_shown(state_.frame - *lag);
}

void feed::tend()
{
	if (!breakdown_.empty())
		give_up(breakdown_);
	else if (!thread_.busy())
		start_job();
	else if (!requests_.empty() && now() >= due_)
		give_up(fmt::format("{} has not answered in {:g} s; check {}",
				    settings_.path.empty() ? "the display" : settings_.path,
				    in_seconds(patience_),
				    settings_.served() ? "that glassfb is not stopped"
						       : "its driver or its file system"));
	if (!requests_.empty())
		timer_.set(due_);
}

/* Returns only when the loop has something to do, so that a still screen never wakes that. */
static void await_change(source &watched, const doorbell &nudge)
{
	pollfd events[] = { { watched.fd(), POLLIN, 0 }, { nudge.fd(), POLLIN, 0 } };

	while (poll(events, 2, -1) > 0 && !events[1].revents)
		if (watched.dispatch() || watched.prompt())
			return;
}

void feed::start_job()
{
	task work = [nudge = nudge_](source &watched) { await_change(watched, *nudge); };

	watch_.reset();
	nudge_->clear();
	serving_ = !requests_.empty();
	if (serving_) {
		work = requests_.front().prepare();
		due_ = now() + patience_;
	} else if (source_->prompt()) {
		watch_.emplace(events_, source_->fd(), [this] { dispatch(); });
		return;
	}
	thread_.run([held = source_, work = std::move(work)] { work(*held); },
		    [this](const error *failure) { finish_job(failure); });
}

void feed::finish_job(const error *failure)
{
	if (failure) {
		breakdown_ = failure->what();
		return tend();
	}

	/* What a request stores long after it was given up is no client's drawing. */
	if (stuck_)
		state_.drawings = source_->state().drawings;
	stuck_ = false;
	announce(source_->state(), source_->take_damage(),
		 serving_ && requests_.front().draws ? requests_.front().from : nullptr);
	if (serving_) {
		const request met = std::move(requests_.front());

		requests_.pop_front();
		met.done(true);
	}
	timer_.set(std::nullopt);
	pace();
	tend();
}

void feed::dispatch()
{
	try {
		if (source_->dispatch())
			announce(source_->state(), source_->take_damage());
	} catch (const std::exception &failure) {
		breakdown_ = explain(failure);
	}
	if (!breakdown_.empty() || !source_->prompt())
		tend();
}

/* If one viewer draws what was there, the others have not been drawn on. */
void feed::announce(const source_state &next, const damage &pixels, const viewer *author)
{
	const bool drawn = next.drawings != state_.drawings;

	if (!started_ || next.problem != state_.problem || next.refused != state_.refused)
		health_changed_();
	/* A served source has a problem until glassfb is up, which is no news. */
	if (!started_ && settings_.served())
		logged_ = next.problem;
	started_ = true;
	state_ = next;
	for (viewer *each : viewers_)
		each->source_changed(pixels,
				     drawn && (!author || each == author || !pixels.empty()));
}

/* Until the thread is back, each new request fails at once. */
void feed::give_up(const std::string &problem)
{
	watch_.reset();
	stuck_ = true;
	serving_ = false;
	due_ = now();
	announce({ .blanked = state_.blanked,
		   .drawings = state_.drawings,
		   .problem = problem,
		   .brightness = state_.brightness },
		 {});
	for (const request &each : std::exchange(requests_, {}))
		each.done(false);
}

void feed::log_problem()
{
	if (logged_ != state_.problem && !state_.problem.empty())
		log_warning("{}", state_.problem);
	logged_ = state_.problem;
}

} // namespace glassd
