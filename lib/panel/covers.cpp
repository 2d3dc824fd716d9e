// SPDX-License-Identifier: MIT
#include "panel/covers.h"

#include <algorithm>

#include "base/error.h"

namespace glassd {

static constexpr int max_timed = 32;

/* A cover of the whole window blanks the margin too. */
void covers::note_change(rect area)
{
	changed_.add(area == whole() ? damage::all() : area);
}

template <typename Cover, typename Test>
void covers::end_if(std::vector<Cover> &list, Test ends)
{
	for (const Cover &each : list)
		if (ends(each))
			note_change(each.area());
	std::erase_if(list, ends);
}

void covers::lay(drawing drawn, time_point now)
{
	const rect area = drawn.area();
	const std::optional<milliseconds> lasts = drawn.lasts;

	if (lasts == 0ms)
		return end_timed(area);

	cover over{ area.corner(), in_inks(std::move(drawn), glass_).dots, area };

	if (lasts) {
		lay_timed(std::move(over), *lasts, now);
	} else {
		cut_out(area);
		plain_.push_back(std::move(over));
	}
	note_change(area);
}

void covers::lay_timed(cover over, milliseconds lasts, time_point now)
{
	/* These would be seen again for no more than a moment. */
	end_if(timed_, [&](const timed_cover &each) {
		return over.area().contains(each.area()) &&
		       each.until.value_or(now + each.lasts) <= now + lasts + 1s;
	});
	if (timed() == max_timed)
		fail("the panel has {} timed covers already; wait for one to end, or end them all "
		     "with glassctl clear --for 0",
		     max_timed);
	timed_.push_back({ std::move(over), lasts });
}

void covers::cut_out(rect area)
{
	std::vector<cover> left;

	for (cover &each : plain_) {
		if (overlap(area, each.area()).empty()) {
			left.push_back(std::move(each));
			continue;
		}
		note_change(overlap(area, each.area()));
		for (const rect rest : around(area, each.area()))
			if (!rest.empty())
				left.push_back({ rest.corner(),
						 cropped(each.dots, rest.seen_from(each.corner)),
						 each.drawn_in });
	}
	plain_ = std::move(left);
}

void covers::end_at(const damage &drawn)
{
	end_if(plain_, [&](const cover &each) {
		return each.drawn_in == whole() || !drawn.within(each.drawn_in).empty();
	});
}

void covers::paste_plain(image &part, point corner) const
{
	for (const cover &each : plain_)
		paste(each.dots, each.area().seen_from(corner).corner(), part);
}

void covers::note_composed(u64 serial)
{
	for (timed_cover &each : timed_)
		each.serial = std::min(each.serial, serial);
}

void covers::note_shown(u64 serial, time_point now)
{
	for (timed_cover &each : timed_)
		if (!each.until && each.serial <= serial)
			each.until = now + each.lasts;
}

void covers::note_awaited()
{
	for (timed_cover &each : timed_)
		each.awaited = true;
}

std::optional<time_point> covers::next_end() const
{
	std::optional<time_point> soonest;

	for (const timed_cover &each : timed_)
		if (each.until && (!soonest || each.until < soonest))
			soonest = each.until;
	return soonest;
}

bool covers::expire(time_point now)
{
	const auto over = [&](const timed_cover &each) { return each.until && each.until <= now; };
	const bool awaited = std::ranges::any_of(
		timed_, [&](const timed_cover &each) { return over(each) && each.awaited; });

	end_if(timed_, over);
	return awaited;
}

void covers::end_timed(rect within)
{
	end_if(timed_, [&](const timed_cover &each) { return within.contains(each.area()); });
}

/* False if there is no place for it. */
bool covers::refit(cover &over, rect old_whole) const
{
	const bool resized = over.area() == old_whole && old_whole != whole();
	image dots = converted(std::move(over.dots), glass_.shows.kind);

	if (resized) {
		image fitted(window_.width, window_.height, 0, dots.kind);

		fitter().run(view_of(dots), { old_whole, fit_mode::contain, window_ }, 0, fitted,
			     whole());
		dots = std::move(fitted);
	}
	if (over.drawn_in == old_whole)
		over.drawn_in = whole();
	over.dots = in_inks({ std::move(dots), true }, glass_).dots;
	return whole().contains(over.area());
}

/* A cover of the whole window is fitted to another size as one picture, with the areas on it. */
std::vector<covers::cover> covers::plain_for(size window) const
{
	if (window == window_ || std::ranges::count(plain_, whole(), &cover::drawn_in) == 0)
		return plain_;

	image all(window_.width, window_.height, glass_.blank(), glass_.shows.kind);

	paste_plain(all, {});
	return { { {}, std::move(all), whole() } };
}

void covers::take_over(const covers &old, bool plain_too)
{
	for (cover each : old.plain_for(window_))
		if (plain_too && refit(each, old.whole()))
			plain_.push_back(std::move(each));
	for (timed_cover each : old.timed_) {
		each.serial = any_serial;
		if (refit(each, old.whole()))
			timed_.push_back(std::move(each));
	}
	if (!empty())
		changed_ = damage::all();
}

/* `place` is that of the piece. It may reach into the margin. */
void covers::overlay(frame &piece, rect place, bool inverted) const
{
	const auto touches = [&](const cover &each) {
		return !overlap(place, each.area()).empty();
	};

	if (std::ranges::none_of(plain_, touches) && std::ranges::none_of(timed_, touches))
		return;

	image dots = transformed(unpack(piece, glass_.set_is_light), glass_.turn.inverse());

	if (inverted)
		invert(dots, glass_.shows);
	for (const rect margin : around(whole(), place))
		fill_box(dots, margin.seen_from(place.corner()), glass_.blank());
	paste_plain(dots, place.corner());
	for (const cover &each : timed_)
		paste(each.dots, each.area().seen_from(place.corner()).corner(), dots);
	canvas({ glass_.shows, glass_.set_is_light, glass_.turn })
		.render({ .pixels = view_of(dots), .invert = inverted }, damage::all(), piece);
}

damage covers::compose(const frame &beneath, damage written, bool inverted, frame &out)
{
	const transform turn = glass_.turn;
	const size upright = turn.map(out.extent());
	const point origin = glass_.margin.inside(upright).corner();
	damage differing;

	if (changed_.is_all())
		written = damage::all();
	for (const rect area : changed_.within(whole()))
		written.add(turn.map(area.moved(origin), upright));
	changed_ = {};
	for (const rect dots : written.within(out.area())) {
		const rect part = overlap(out.whole_cells(dots), out.area());
		frame piece = piece_of(beneath, part);

		overlay(piece, turn.inverse().map(part, out.extent()).seen_from(origin), inverted);
		if (put_piece(piece, part.corner(), out))
			differing.add(part);
	}
	return differing;
}

} // namespace glassd
