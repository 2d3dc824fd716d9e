// SPDX-License-Identifier: MIT
#include "render/strokes.h"

#include "render/tones.h"

namespace glassd {

/* A line with less contrast than this is dotted, so that a chart's grid stays behind its curve. */
static constexpr int least_solid = 44;

void settle_edges(const grid<colour> &picture, grid<place> &places)
{
	const grid<place> given = places;

	given.each([&](point at) {
		if (given[at].kind != place_kind::mark)
			return;

		const int from_own = difference(picture[at], given[at].ground);

		given.each_near(at, 2, [&](point near) {
			const place &other = given[near];
			const int apart = difference(other.ground, given[at].ground);
			const int from_other = difference(picture[at], other.ground);

			if (other.kind != place_kind::fill || apart < 16 ||
			    from_own + from_other > apart * 9 / 8)
				return;
			places[at] = from_other < from_own ? other : given[at];
			places[at].kind = place_kind::fill;
		});
	});
}

namespace {

/* A mark, with what lies within two dots of it. Contrasts are against the mark's own ground. */
class surroundings {
public:
	surroundings(const grid<colour> &picture, const grid<place> &places, point at);

	bool is_inked(int noise) const;
	bool is_lettering() const;
	int peak() const { return peak_; }
	colour stroke_colour() const;

private:
	int contrast(point at) const;
	bool is_ridge(point across) const;
	bool is_ringing(int noise) const;

	const grid<colour> &picture_;
	const grid<place> &places_;
	const point at_;
	const colour ground_;
	int peak_ = 0;
};

} // namespace

surroundings::surroundings(const grid<colour> &picture, const grid<place> &places, point at)
	: picture_(picture), places_(places), at_(at), ground_(places[at].ground)
{
	places.each_near(at, 2, [&](point near) { peak_ = std::max(peak_, contrast(near)); });
}

int surroundings::contrast(point at) const
{
	return places_.has(at) && places_[at].kind == place_kind::mark
		       ? difference(picture_[at], ground_)
		       : 0;
}

/* Of two equal dots it is the first. The fringe in which a stronger stroke ends is none. */
bool surroundings::is_ridge(point across) const
{
	const int own = contrast(at_);
	const auto strongest = [&](int steps) {
		const point next = stepped(at_, { across.y, across.x }, steps);

		return std::max({ contrast(stepped(next, across, -1)), contrast(next),
				  contrast(stepped(next, across)) });
	};
	const auto [low, high] = std::minmax({ strongest(-1), strongest(1) });

	if (high * 3 > own * 4 && low * 2 < own)
		return false;
	return own > contrast(stepped(at_, across, -1)) && own >= contrast(stepped(at_, across));
}

/* Beside a strong edge, a sharp scaler overshoots for two dots, and JPEG for a block's width. */
bool surroundings::is_ringing(int noise) const
{
	int edge = 0;

	places_.each_near(at_, noise > clean_noise ? 7 : 2, [&](point near) {
		edge = std::max(edge, difference(picture_[near], ground_));
	});
	return contrast(at_) * 7 <= edge;
}

/* Text has many strokes close together, and none that is long. */
bool surroundings::is_lettering() const
{
	const auto is_strong = [&](point at) { return contrast(at) * 3 > peak_; };
	const auto length = [&](point way) {
		int steps = 1;

		while (steps < 20 && is_strong(stepped(at_, way, steps)))
			steps++;
		return steps;
	};
	int strong = 0;

	places_.each_near(at_, 6, [&](point near) { strong += is_strong(near); });
	return strong > 28 && length({ 1, 0 }) + length({ -1, 0 }) < 20 &&
	       length({ 0, 1 }) + length({ 0, -1 }) < 20;
}

/* A stroke that straddles two dots may cover half of neither. Its ridge keeps it whole. */
bool surroundings::is_inked(int noise) const
{
	const int own = contrast(at_);

	if (own < least_solid && is_ringing(noise))
		return false;
	if (own * 2 > peak_)
		return true;
	return own * 100 >= peak_ * 30 && (is_ridge({ 1, 0 }) || is_ridge({ 0, 1 }));
}

/*
 * A thin stroke is diluted by its ground, so it is taken as far from that as a colour can be. The
 * sum cancels the coloured fringes of text that was smoothed for an LCD.
 */
colour surroundings::stroke_colour() const
{
	const std::array<u8, 3> ground = in_planes(ground_, colours::rgb);
	std::array<int, 3> sums{};
	std::array<u8, 3> far{};
	int most = 1;
	int room = 0;

	places_.each_near(at_, 2, [&](point near) {
		const auto [red, green, blue] =
			places_[near].kind == place_kind::mark ? picture_[near] : ground_;

		sums = { sums[0] + red - ground[0], sums[1] + green - ground[1],
			 sums[2] + blue - ground[2] };
	});
	for (int c = 0; c < 3; c++) {
		if (std::abs(sums[c]) < most)
			continue;
		most = std::abs(sums[c]);
		room = sums[c] < 0 ? ground[c] : 255 - ground[c];
	}
	for (int c = 0; c < 3; c++)
		far[c] = std::clamp(ground[c] + sums[c] * room / most, 0, 255);
	return { far[0], far[1], far[2] };
}

/* The ink of its hue, unless that would be much harder to read than the original. */
static int ink_for(colour own, colour ground, const ink_palette &palette)
{
	const int step = luma_of(own) - luma_of(ground);
	const bool tinted = ground.chroma() >= 48 && hue_distance(own, ground) < 30;
	const int white = std::max<int>(luma_of(palette[white_ink].look), 1);
	int best = step > 0 ? white_ink : black_ink;
	int nearest = 50;

	if (own.chroma() < 64 || tinted)
		return best;
	for (int i = first_colour_ink; i < std::ssize(palette); i++) {
		const int apart = hue_distance(own, palette[i].pure);
		const int ink_step = luma_of(palette[i].look) * 255 / white - luma_of(ground);

		if (apart < nearest && std::abs(ink_step) + 4 >= std::abs(step) / 2) {
			best = i;
			nearest = apart;
		}
	}
	return best;
}

namespace {

struct ink_choice {
	colour own;
	colour ground;
	int ink;
};

} // namespace

/* A colour that lies between two inks must not change its mind from dot to dot. */
static int steady_ink(colour own, colour ground, const ink_palette &palette,
		      std::vector<ink_choice> &made)
{
	constexpr std::size_t most_choices = 64;
	const int ink = ink_for(own, ground, palette);

	for (const ink_choice &each : made)
		if (difference(each.own, own) <= 12 && difference(each.ground, ground) <= 12)
			return each.ink;
	if (made.size() < most_choices && own.chroma() >= 64)
		made.push_back({ own, ground, ink });
	return ink;
}

/* On a dithered ground, a stroke needs a gap around it that is free of its own ink. */
static void clear_around(point at, const grid<place> &places, const grid<u8> &inked, image &dots)
{
	const colour ink = dots.colour_at(places.index(at));
	const colour gap = ink == pure_white ? pure_black : pure_white;

	places.each_near(at, 2, [&](point near) {
		const bool same_ground = places[near].kind != place_kind::photograph &&
					 difference(places[near].ground, places[at].ground) < 16;

		if (!inked[near] && same_ground && dots.colour_at(places.index(near)) == ink)
			dots.set(places.index(near), gap);
	});
}

void draw_strokes(const grid<colour> &picture, const grid<place> &places,
		  const ink_palette &palette, int noise, image &dots)
{
	grid<u8> inked(places.extent());
	std::vector<point> on_dither;
	std::vector<ink_choice> choices;

	places.each([&](point at) {
		const colour ground = places[at].ground;

		if (places[at].kind != place_kind::mark ||
		    difference(picture[at], ground) <= std::max(noise, 8))
			return;

		const surroundings seen(picture, places, at);
		const bool patterned = std::ranges::count(palette, flat_tone(ground, palette),
							  &palette_ink::pure) == 0;
		/* Dotted text cannot be read, and on a pattern a dotted line is lost. */
		const bool pale = seen.peak() < 20 + noise ||
				  (seen.peak() < least_solid && !patterned && !seen.is_lettering());
		/* No straight line can run along these gaps. */
		const bool in_gap = pale && (at.x + 2 * at.y) % 4 >= 2;

		if (in_gap || !seen.is_inked(noise))
			return;

		const colour own = seen.stroke_colour();
		const int ink =
			steady_ink(pale ? grey_of(luma_of(own)) : own, ground, palette, choices);

		dots.set(places.index(at), palette[ink].pure);
		inked[at] = true;
		if (patterned && !pale)
			on_dither.push_back(at);
	});
	for (const point at : on_dither)
		clear_around(at, places, inked, dots);
}

} // namespace glassd
