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
	int ink(const ink_palette &palette) const;
	bool is_pale() const { return peak_ < least_solid; }

private:
	int contrast(point at) const;
	bool is_ridge(point across) const;
	int peak_within(int reach) const;
	colour stroke_colour() const;

	const grid<colour> &picture_;
	const grid<place> &places_;
	const point at_;
	const colour ground_;
	const int peak_;
};

} // namespace

surroundings::surroundings(const grid<colour> &picture, const grid<place> &places, point at)
	: picture_(picture), places_(places), at_(at), ground_(places[at].ground),
	  peak_(peak_within(2))
{
}

int surroundings::contrast(point at) const
{
	return places_.has(at) && places_[at].kind == place_kind::mark
		       ? difference(picture_[at], ground_)
		       : 0;
}

int surroundings::peak_within(int reach) const
{
	int peak = 0;

	places_.each_near(at_, reach, [&](point near) { peak = std::max(peak, contrast(near)); });
	return peak;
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

/* A stroke that straddles two dots may cover half of neither. Its ridge keeps it whole. */
bool surroundings::is_inked(int noise) const
{
	const int own = contrast(at_);

	/* JPEG rings for up to a block's width beside a strong edge. */
	if (own < least_solid && own * 32 <= noise * peak_within(7) / 2)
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
int surroundings::ink(const ink_palette &palette) const
{
	const colour own = stroke_colour();
	const int step = luma_of(own) - luma_of(ground_);
	const bool tinted = ground_.chroma() >= 48 && hue_distance(own, ground_) < 30;
	const int white = std::max<int>(luma_of(palette[white_ink].look), 1);
	int best = step > 0 ? white_ink : black_ink;
	int nearest = 46;

	if (own.chroma() < 64 || is_pale() || tinted)
		return best;
	for (int i = first_colour_ink; i < std::ssize(palette); i++) {
		const int apart = hue_distance(own, palette[i].pure);
		const int ink_step = luma_of(palette[i].look) * 255 / white - luma_of(ground_);

		if (apart < nearest && std::abs(ink_step) + 4 >= std::abs(step) / 2) {
			best = i;
			nearest = apart;
		}
	}
	return best;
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

	places.each([&](point at) {
		const colour ground = places[at].ground;

		if (places[at].kind != place_kind::mark ||
		    difference(picture[at], ground) <= std::max(noise, 8))
			return;

		const surroundings seen(picture, places, at);
		/* No straight line can run along the gaps of this pattern. */
		const bool in_gap = seen.is_pale() && (at.x + 2 * at.y) % 4 >= 2;

		if (in_gap || !seen.is_inked(noise))
			return;
		dots.set(places.index(at), palette[seen.ink(palette)].pure);
		inked[at] = true;
		if (!seen.is_pale() && std::ranges::count(palette, flat_tone(ground, palette),
							  &palette_ink::pure) == 0)
			on_dither.push_back(at);
	});
	for (const point at : on_dither)
		clear_around(at, places, inked, dots);
}

} // namespace glassd
