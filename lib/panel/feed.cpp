// SPDX-License-Identifier: MIT
#include "panel/feed.h"

#include <poll.h>

#include <algorithm>
#include <utility>

#include "base/doorbell.h"
#include "base/log.h"
#include "loop/worker.h"

namespace glassd {

static constexpr seconds longest_capture = 5s;

/* A source as one panel shows it. */
struct rendering {
	rendering(const render_settings &settings, bool light)
		: painter(settings), set_is_light(light),
		  dots(settings.glass, settings.greys, settings.red)
	{
	}

	void note(std::optional<rect> more)
	{
		damage = damage && more ? std::optional(bounds(*damage, *more)) : std::nullopt;
	}

	void update(const pixel_view &view)
	{
		if (view.data)
			fresh = bounds(fresh.value_or(rect{}),
				       painter.render(view, set_is_light, dots,
						      std::exchange(damage, rect{})));
	}

	renderer painter;
	bool set_is_light;
	frame dots;
	std::optional<rect> damage; /* the pixels that `dots` is behind on; unset: all */
	std::optional<rect> fresh;  /* the dots that are not passed on yet; unset: there are none */
};

/* One job of a mirror's thread. It owns what it touches, as it may outlive the feed. */
struct sampling {
	std::shared_ptr<source> screen;
	doorbell nudge;
	std::vector<std::shared_ptr<rendering>> renderings;
	bool at_once = false;
	bool changed = false;

	/* Returns only for a change or a nudge, so that a still screen never wakes the loop. */
	void run()
	{
		pollfd events[] = { { screen->fd(), POLLIN, 0 }, { nudge.fd(), POLLIN, 0 } };

		changed = at_once && screen->capture();
		while (!at_once && !changed && poll(events, 2, -1) > 0 && !events[1].revents)
			changed = screen->dispatch();
		for (const auto &each : renderings) {
			if (changed)
				each->note(screen->state().damage);
			each->update(screen->state().view);
		}
	}
};

struct feed::viewer {
	std::shared_ptr<rendering> work;
	callback changed;

	/* Of a mirror: the loop's copy of the work, and who waits for this capture or the next. */
	frame dots;
	std::optional<rect> fresh;
	std::vector<callback> served;
	std::vector<callback> waiting;
};

struct feed::mirror {
	mirror(loop &events, callback overdue)
		: deadline(events, std::move(overdue)), thread(events)
	{
	}
	~mirror() { job->nudge.ring(); }

	std::shared_ptr<sampling> job = std::make_shared<sampling>();
	std::optional<time_point> due;
	timer deadline;
	worker thread;
};

feed::feed(loop &events, const source_settings &settings, const std::string &fb_socket,
	   callback health_changed)
	: settings_(settings), source_(open_source(settings, fb_socket)),
	  health_changed_(std::move(health_changed))
{
	if (settings.type == source_type::fbdev || settings.type == source_type::drm) {
		mirrored_ = source_->state();
		mirror_ = std::make_unique<mirror>(events, [this] { give_up(); });
		mirror_->job->screen = source_;
		start_sampling();
	} else {
		watch_.emplace(events, source_->fd(), [this] { dispatch(); });
		source_->capture();
	}
	/* A served source has a problem until glassfb is up, which is no news. */
	if (settings.served())
		logged_ = problem_ = state().problem;
	announce({});
}

feed::~feed() = default;

void feed::dispatch()
{
	try {
		if (source_->dispatch())
			announce(state().damage);
	} catch (const std::exception &failure) {
		breakdown_ = explain(failure);
		watch_.reset();
		health_changed_();
	}
}

feed::viewer &feed::join(const render_settings &settings, bool set_is_light, callback changed)
{
	viewer &joined = *viewers_.emplace_back(std::make_unique<viewer>(
		viewer{ std::make_shared<rendering>(settings, set_is_light), std::move(changed) }));

	if (mirror_) {
		joined.dots = joined.work->dots;
		capture(joined, [] {});
	}
	return joined;
}

void feed::leave(const viewer &leaving)
{
	std::erase_if(viewers_, [&](const auto &each) { return each.get() == &leaving; });
}

std::optional<rect> feed::collect(viewer &of, frame &seen)
{
	if (!mirror_)
		of.work->update(state().view);

	std::optional<rect> &fresh = mirror_ ? of.fresh : of.work->fresh;

	if (!fresh)
		return std::nullopt;

	const rect part = std::exchange(*fresh, {});

	return copy_part(mirror_ ? of.dots : of.work->dots, part, false, seen) ? part : rect{};
}

void feed::capture(viewer &asking, callback then)
{
	if (mirror_) {
		asking.waiting.push_back(std::move(then));
		mirror_->due = mirror_->due.value_or(now() + longest_capture);
		mirror_->deadline.set(mirror_->due);
		mirror_->job->nudge.ring();
		return;
	}
	if (source_->capture())
		announce(state().damage);
	then();
}

static void call_all(std::vector<callback> &waiting)
{
	for (const callback &then : std::exchange(waiting, {}))
		then();
}

void feed::stop_waiting(viewer &asking)
{
	call_all(asking.served);
	call_all(asking.waiting);
}

bool feed::draw(const grey_image &picture, int x, int y, bool restoring)
{
	if (mirror_)
		return false;

	const bool stored = source_->draw(picture, x, y, restoring);

	if (stored)
		source_->capture();
	/* To restore, a source looks first, and what it saw then would go untold. */
	if (stored || restoring)
		announce({});
	return stored;
}

void feed::announce(std::optional<rect> damage)
{
	const bool healthy = state().view.data && state().problem.empty();

	if (!mirror_)
		for (const auto &each : viewers_)
			each->work->note(damage);
	if (healthy != healthy_ || state().problem != problem_ || state().refused != refused_) {
		problem_ = state().problem;
		healthy_ = healthy;
		refused_ = state().refused;
		health_changed_();
	}
	for (const auto &each : viewers_)
		each->changed();
}

void feed::log_problem()
{
	if (std::exchange(logged_, problem_) != problem_ && !problem_.empty())
		log_warning("{}", problem_);
}

void feed::start_sampling()
{
	sampling &job = *mirror_->job;

	job.at_once = job.nudge.clear();
	job.renderings.clear();
	for (const auto &each : viewers_) {
		job.renderings.push_back(each->work);
		each->served = std::exchange(each->waiting, {});
	}
	mirror_->thread.run([held = mirror_->job] { held->run(); },
			    [this](const error *failure) { finish_sampling(failure); });
}

void feed::finish_sampling(const error *failure)
{
	bool changed = mirror_->job->changed || mirrored_.problem != source_->state().problem;

	mirrored_ = failure ? source_state{ .problem = failure->what() } : source_->state();
	for (const auto &each : viewers_) {
		if (std::optional<rect> &fresh = each->work->fresh) {
			changed |= copy_part(each->work->dots, *fresh, false, each->dots) ||
				   !each->fresh;
			each->fresh =
				bounds(each->fresh.value_or(rect{}), std::exchange(*fresh, {}));
		}
	}
	if (changed || failure)
		announce({});
	for (const auto &each : viewers_)
		call_all(each->served);

	mirror_->due.reset();
	if (std::ranges::any_of(viewers_, [](const auto &each) { return !each->waiting.empty(); }))
		mirror_->due = now() + longest_capture;
	mirror_->deadline.set(mirror_->due);
	start_sampling();
}

void feed::give_up()
{
	mirror_->due.reset();
	mirrored_.problem = fmt::format("the mirrored display has not answered in {} s; check its "
					"driver",
					longest_capture.count());
	announce({});
	for (const auto &each : viewers_)
		stop_waiting(*each);
}

} // namespace glassd
