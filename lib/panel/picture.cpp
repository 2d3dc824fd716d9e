// SPDX-License-Identifier: MIT
#include "panel/picture.h"

#include <algorithm>

namespace glassd {

/* The loop renders no larger source, lest it hold up the other panels. Mixing inks is slow. */
static bool is_quick(const pixel_view &pixels, const inks &shows)
{
	return pixels.width * pixels.height <= (shows.palette ? 200 * 160 : 800 * 600);
}

static canvas_settings glass_of(const panel_settings &panel, const frame &dots)
{
	return { .shows = dots.format->shows,
		 .set_is_light = panel.module.set_is_light,
		 .turn = panel.turn(),
		 .dither = panel.dither,
		 .threshold = panel.threshold,
		 .margin = panel.margin };
}

picture::picture(const panel_settings &settings, std::shared_ptr<feed> source, callback changed)
	: feed_(std::move(source)), changed_(std::move(changed)),
	  bistable_(settings.module.facts().bistable()), window_(settings.window()),
	  dots_(settings.module.blank_frame(settings.greys)), glass_(glass_of(settings, dots_)),
	  canvas_(std::make_shared<canvas>(glass_)), shape_{ .crop = settings.crop,
							     .fit = settings.fit,
							     .invert = settings.invert },
	  covers_(glass_, window_.extent())
{
	feed_->join(*this);
}

layer picture::source_layer() const
{
	layer whole = shape_;

	whole.pixels = feed_->state().view;
	return whole;
}

void picture::source_changed(const damage &pixels, bool drawn)
{
	const damage own = shape_.crop ? pixels.within(*shape_.crop) : pixels;

	if (drawn && (pixels.empty() || !own.empty())) {
		uncover(own);
		drawn_at_ = now();
	}
	if (!own.empty()) {
		behind_.add(pixels);
		changed_at_ = now();
	}
	drawings_ += drawn;
	refill_source();
	changed_();
}

/* Ends the covers that a client has drawn beneath. What draw() stores is no client's. */
void picture::uncover(const damage &pixels)
{
	if (!covers_.any_plain())
		return;

	const placement place = placed();
	/* Damage is told in whole bytes. */
	const int slack = feed_->state().view.format.bits < 8 ? 7 : 0;
	const auto is_own = [&](rect part) {
		const auto [x, y, width, height] = *storing_;

		return rect{ x - slack, y, width + 2 * slack, height }.contains(part);
	};
	damage dots;

	for (const rect part : pixels)
		dots.add(place.dots_of(part));
	if (storing_ ? std::ranges::all_of(dots, is_own) : pixels.empty() && stored_)
		return;
	/* To draw what was there is to want it seen. */
	covers_.end_at(pixels.empty() ? damage::all() : dots);
	changed_at_ = now();
}

bool picture::source_is_due() const
{
	const source_state &state = feed_->state();

	return !behind_.empty() && state.view.data && (state.drawn || !bistable_);
}

void picture::note(const damage &written)
{
	untaken_.add(serial_ == 0 ? damage::all() : written);
	if (!written.empty() || serial_ == 0)
		serial_++;
}

/* `written` is the damage to source_dots(). */
void picture::compose(const damage &written)
{
	if (!beneath_)
		return note(written);
	note(covers_.compose(*beneath_, written, inverted(), dots_));
	covers_.note_composed(serial_);
	if (covers_.empty())
		beneath_.reset();
}

void picture::update()
{
	const layer top = source_layer();

	if (!stale())
		return;
	source_frame_ = feed_->state().frame;
	if (!source_is_due())
		compose({});
	else if (feed_->at_hand() && is_quick(top.pixels, glass_.shows))
		compose(canvas_->render(top, std::exchange(behind_, {}), source_dots()));
	else
		render_on_thread();
}

/* The thread works on a copy of the frame, which then takes the place of this one. */
void picture::render_on_thread()
{
	struct rendering {
		frame dots;
		u64 serial;
		bool inverted;
		std::optional<damage> written;
	};
	const auto job = std::make_shared<rendering>();
	const auto prepare = [this, job]() -> feed::task {
		const damage changed = std::exchange(behind_, {});

		*job = { source_dots(), serial_, inverted() };
		return [job, changed, painter = canvas_, top = source_layer()](glassd::source &) {
			if (top.pixels.data)
				job->written = painter->render(top, changed, job->dots);
		};
	};
	const auto done = [this, job](bool finished) {
		rendering_ = false;
		if (finished && job->written && job->serial == serial_ &&
		    job->inverted == inverted()) {
			source_dots() = std::move(job->dots);
			compose(*job->written);
		} else {
			behind_ = damage::all();
		}
		changed_();
	};

	rendering_ = true;
	feed_->ask({ this, prepare, done });
}

void picture::capture(callback then)
{
	feed_->ask({ this, [] { return &source::capture; },
		     [then = std::move(then)](bool) { then(); } });
}

void picture::note_done_with(u32 frame)
{
	frame_done = frame;
	feed_->pace();
}

void picture::note_drawing()
{
	drawings_++;
	drawn_at_ = changed_at_ = now();
}

void picture::cover(drawing drawn)
{
	covers_.lay(std::move(drawn), now());
	part_layers();
}

/* From the first cover on, the source has a frame of its own. */
void picture::part_layers()
{
	if (beneath_ || covers_.empty())
		return;
	if (!current() && inverted())
		invert_frame(dots_);
	beneath_ = dots_;
}

/*
 * A source that nobody has drawn on is shown once it has an area. Unless it holds the rest of the
 * glass by then, that would be lost.
 */
bool picture::may_store(rect area) const
{
	const source_state &state = feed_->state();
	const bool loses_colour = glass_.shows.kind != colours::grey && state.view.format.bits <= 8;

	if (area.extent() == window_.extent() || !bistable_ || !current() || state.drawn)
		return true;
	return refill_ == refill::done && !loses_colour;
}

void picture::draw(drawing upright, callback then)
{
	struct storing {
		drawing drawn;
		held beneath = held::not_at_all;
	};
	const bool whole = upright.dots.extent() == window_.extent();

	if (upright.lasts) {
		const bool shows = upright.lasts > 0ms;

		cover(std::move(upright));
		overlaid_ |= shows;
		if (shows)
			note_drawing();
		return then();
	}

	const auto job = std::make_shared<storing>(
		storing{ whole ? std::move(upright) : in_inks(std::move(upright), glass_) });
	const auto prepare = [this, job]() -> feed::task {
		storing_ = job->drawn.area();
		if (!may_store(*storing_))
			return &source::capture;
		return [job, shape = shape_, window = window_.extent(),
			glass = glass_](glassd::source &target) {
			job->beneath = store_drawing(target, shape, window, glass, job->drawn);
		};
	};
	const auto done = [this, job, then = std::move(then)](bool finished) {
		const held beneath = finished ? job->beneath : held::not_at_all;

		storing_.reset();
		stored_ = beneath != held::not_at_all;
		note_drawing();
		if (beneath == held::exactly)
			covers_.cut_out(job->drawn.area());
		else
			cover(job->drawn);
		then();
	};

	feed_->ask({ this, prepare, done, true });
}

void picture::note_shown(u64 serial)
{
	covers_.note_shown(serial, now());
	if (serial == serial_ && !covers_.changed() && covers_.timed() == 0)
		overlaid_ = false;
}

frame picture::without_timed_covers() const
{
	const frame &beneath = beneath_ ? *beneath_ : dots_;
	frame dots = beneath;
	covers plain = covers_;

	plain.end_timed();
	plain.compose(beneath, damage::all(), inverted(), dots);
	return dots;
}

void picture::resume(const frame &dots, bool overlaid)
{
	dots_ = dots;
	source_dots() = dots;
	overlaid_ |= overlaid;
	behind_ = damage::all();
	note(damage::all());
	refill_source();
}

picture::legacy picture::bequeath() const
{
	return { covers_, covers_.any_plain() ? feed_ : nullptr, feed_->state().drawings,
		 drawn_at_ };
}

void picture::take_over(const legacy &old)
{
	const bool undisturbed = old.source &&
				 old.source->settings().path == feed_->settings().path &&
				 old.source->state().drawings == old.drawings;

	drawn_at_ = old.drawn_at;
	covers_.take_over(old.over, undisturbed);
	overlaid_ |= covers_.timed() > 0;
	part_layers();
}

/* Once for each time that the source comes up empty. */
void picture::refill_source()
{
	const source_state &state = feed_->state();
	const std::optional<point> corner = source_layer().exact_corner(window_.extent());

	if (refill_ == refill::done && (state.drawn || !state.problem.empty()))
		refill_ = refill::due;
	if (refill_ != refill::due || !bistable_ || !current() || state.drawn || !corner)
		return;

	const auto prepare = [this, corner]() -> feed::task {
		image dots = unpack(without_timed_covers(), glass_.set_is_light);

		dots = cropped(transformed(std::move(dots), glass_.turn.inverse()), window_);
		if (inverted())
			invert(dots, glass_.shows);
		return [corner, dots = std::move(dots)](glassd::source &target) {
			if (target.draw(dots, *corner, true))
				target.capture();
		};
	};
	const auto done = [this](bool) {
		refill_ = refill::done;
		changed_();
	};

	refill_ = refill::running;
	feed_->ask({ this, prepare, done });
}

void picture::invert_frame(frame &dots) const
{
	image other = unpack(dots, glass_.set_is_light);

	invert(other, glass_.shows);
	pack(other, glass_.set_is_light, dots);
}

void picture::set_invert(bool wanted)
{
	if (shape_.invert == wanted)
		return;
	shape_.invert = wanted;
	if (beneath_)
		invert_frame(*beneath_);
	if (beneath_ || current())
		invert_frame(dots_);
	if (current())
		note(damage::all());
}

int picture::greys() const
{
	const layer top = source_layer();

	if (top.pixels.format.bits == 1 && top.exact_corner(window_.extent()))
		return 2;
	return glass_.shows.levels;
}

} // namespace glassd
