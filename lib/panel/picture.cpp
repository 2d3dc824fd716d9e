// SPDX-License-Identifier: MIT
#include "panel/picture.h"

namespace glassd {

/* The loop renders no larger source, lest it hold up the other panels. */
static constexpr int most_pixels_on_loop = 800 * 600;

picture::picture(const panel_settings &settings, std::shared_ptr<feed> source, callback changed)
	: feed_(std::move(source)), changed_(std::move(changed)),
	  bistable_(settings.module.facts().bistable()),
	  dots_(settings.module.blank_frame(settings.greys)), glass_{ dots_.format->shows,
								      settings.module.set_is_light,
								      settings.turn(),
								      settings.dither,
								      settings.threshold },
	  canvas_(std::make_shared<canvas>(glass_)), shape_{ .crop = settings.crop,
							     .fit = settings.fit,
							     .invert = settings.invert }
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
	const bool touched = shape_.crop ? !pixels.within(*shape_.crop).empty() : !pixels.empty();

	/* To draw what was there is to want it seen, unless that is the drawing's own copy. */
	if (cover_ && drawn && (touched || (pixels.empty() && cover_->beneath == held::not_at_all)))
		set_cover(std::nullopt);
	if (!cover_ && touched) {
		behind_.add(pixels);
		changed_at_ = now();
	}
	drawings_ += drawn;
	refill_source();
	changed_();
}

bool picture::stale() const
{
	const source_state &state = feed_->state();

	if (behind_.empty() || busy())
		return false;
	return cover_ || (state.view.data && (state.drawn || !bistable_));
}

void picture::note(const damage &written)
{
	untaken_.add(written);
	if (!written.empty() || serial_ == 0)
		serial_++;
}

void picture::update()
{
	const layer top = source_layer();

	if (!stale())
		return;
	if (cover_) {
		const image dots = converted(cover_->drawn->dots, glass_.shows.kind);
		canvas_settings own = glass_;

		if (cover_->drawn->exact)
			own = { glass_.shows, glass_.set_is_light, glass_.turn };
		note(canvas(own).render({ .pixels = view_of(dots), .invert = top.invert }, behind_,
					dots_));
	} else if (feed_->at_hand() &&
		   top.pixels.width * top.pixels.height <= most_pixels_on_loop) {
		note(canvas_->render(top, behind_, dots_));
	} else {
		return render_on_thread();
	}
	behind_ = {};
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

		*job = { dots_, serial_, inverted() };
		return [job, changed, painter = canvas_, top = source_layer()](glassd::source &) {
			if (top.pixels.data)
				job->written = painter->render(top, changed, job->dots);
		};
	};
	const auto done = [this, job](bool finished) {
		rendering_ = false;
		if (finished && !cover_ && job->written && job->serial == serial_ &&
		    job->inverted == inverted()) {
			dots_ = std::move(job->dots);
			note(*job->written);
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

void picture::draw(drawing upright, callback then)
{
	const auto job = std::make_shared<cover>(
		cover{ std::make_shared<drawing>(std::move(upright)), held::not_at_all });
	const auto prepare = [this, job]() -> feed::task {
		storing_ = true;
		return [job, shape = shape_, glass = glass_](glassd::source &target) {
			job->beneath = store_drawing(target, shape, glass, *job->drawn);
		};
	};
	const auto done = [this, job, then = std::move(then)](bool finished) {
		const held beneath = finished ? job->beneath : held::not_at_all;

		storing_ = false;
		drawings_++;
		if (beneath != held::exactly)
			set_cover(cover{ job->drawn, beneath });
		else if (cover_)
			set_cover(std::nullopt);
		then();
	};

	feed_->ask({ this, prepare, done });
}

void picture::set_cover(std::optional<cover> over)
{
	cover_ = std::move(over);
	behind_ = damage::all();
	changed_at_ = now();
}

void picture::resume(const frame &glass)
{
	dots_ = glass;
	behind_ = damage::all();
	note(damage::all());
	refill_source();
}

/* Once for each time that the source comes up empty. */
void picture::refill_source()
{
	const source_state &state = feed_->state();
	const std::optional<point> corner =
		source_layer().exact_corner(glass_.turn.map(dots_.extent()));

	if (refill_ == refill::done && (state.drawn || !state.problem.empty()))
		refill_ = refill::due;
	if (refill_ != refill::due || !bistable_ || !current() || state.drawn || !corner)
		return;

	const auto prepare = [this, corner]() -> feed::task {
		image dots = transformed(unpack(dots_, glass_.set_is_light), glass_.turn.inverse());

		if (inverted())
			invert(dots);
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

void picture::set_invert(bool wanted)
{
	const bool differs = wanted != shape_.invert;

	shape_.invert = wanted;
	if (!differs || !current())
		return;

	image dots = unpack(dots_, glass_.set_is_light);

	invert(dots);
	pack(dots, glass_.set_is_light, dots_);
	note(damage::all());
}

int picture::greys() const
{
	const layer top = source_layer();

	if (top.pixels.format.bits == 1 && top.exact_corner(glass_.turn.map(dots_.extent())))
		return 2;
	return glass_.shows.levels;
}

} // namespace glassd
