// SPDX-License-Identifier: MIT
#include "panel/picture.h"

#include <algorithm>
#include <utility>

namespace glassd {

static render_settings rendering_of(const panel_settings &panel)
{
	return { .glass = { panel.module.width, panel.module.height },
		 .greys = panel.greys,
		 .crop = panel.crop,
		 .fit = panel.fit,
		 .dither = panel.dither,
		 .threshold = panel.threshold,
		 .mirror_x = panel.mirror_x,
		 .mirror_y = panel.mirror_y,
		 .rotate = panel.rotate,
		 .red = panel.module.red };
}

picture::picture(const panel_settings &settings, std::shared_ptr<feed> source, callback changed)
	: settings_(settings), rendering_(rendering_of(settings)), changed_(std::move(changed)),
	  feed_(std::move(source)),
	  viewer_(feed_->join(rendering_, settings.module.set_is_light, [this] { note_change(); })),
	  seen_(rendering_.glass, rendering_.greys, rendering_.red), shown_(seen_),
	  invert_(settings.invert)
{
}

picture::~picture()
{
	feed_->leave(viewer_);
}

void picture::note_change()
{
	if (feed_->state().drawn || !feed_->state().problem.empty())
		restored_ = false;
	stale_ = true;
	if (!drawing_)
		changed_();
}

void picture::show(const frame &plain, rect part)
{
	if (copy_part(plain, part, invert_, shown_) || !known_)
		serial_++;
	known_ = true;
}

void picture::follow_source()
{
	const source_state &source = feed_->state();
	const std::optional<rect> part = feed_->collect(viewer_, seen_);

	if (!part)
		return;

	const bool changed = !std::exchange(seen_any_, true) || !part->empty();
	const bool wanted =
		source.view.data && (source.drawn || !settings_.module.facts().bistable());

	covering_ &= !(changed && wanted && !captures_due_);
	if (wanted && !covering_)
		show(seen_, following_ ? *part : seen_.area());
	following_ = wanted && !covering_;
}

const frame *picture::current()
{
	if (std::exchange(stale_, false))
		follow_source();
	return known_ ? &shown_ : nullptr;
}

void picture::draw(const grey_image &upright)
{
	drawing_ = true;
	store(upright);
	drawing_ = false;
	draws_++;
}

void picture::store(const grey_image &upright)
{
	capture([] {});

	const pixel_view &view = feed_->state().view;
	const bool loses_red = shown_.has_red() && view.format.bits <= 8 &&
			       std::ranges::any_of(upright.red, [](u8 red) { return red; });

	covering_ = false;
	if (const std::optional<rect> area = exact_area(rendering_, view);
	    area && !loses_red && feed_->draw(upright, area->x, area->y, false))
		return;

	frame drawn = seen_;

	if (!painter_)
		painter_.emplace(rendering_);
	painter_->render(upright, settings_.module.set_is_light, drawn);
	show(drawn, drawn.area());
	following_ = false;
	stale_ = covering_ = true;
	captures_due_++;
	capture([this] {
		follow_source();
		captures_due_--;
	});
}

void picture::resume(const frame &glass)
{
	shown_ = glass;
	shown_.red.resize(seen_.red.size());
	serial_++;
	following_ = false;
	known_ = stale_ = true;
}

void picture::restore()
{
	const source_state &source = feed_->state();

	if (!known_ || restored_ || source.drawn || !source.view.data || !source.problem.empty())
		return;
	restored_ = true;
	if (const std::optional<rect> area = exact_area(rendering_, source.view)) {
		frame plain = shown_;

		copy_part(shown_, shown_.area(), invert_, plain);
		feed_->draw(renderer(rendering_).recover(plain, settings_.module.set_is_light),
			    area->x, area->y, true);
	}
}

void picture::set_invert(bool invert)
{
	if (std::exchange(invert_, invert) != invert) {
		copy_part(frame(shown_), shown_.area(), true, shown_);
		serial_++;
	}
	stale_ = true;
}

int picture::greys() const
{
	const pixel_view &view = feed_->state().view;

	return view.format.bits == 1 && exact_area(rendering_, view) ? 2 : settings_.greys;
}

} // namespace glassd
