// SPDX-License-Identifier: MIT
#include "image/dither.h"

#include <algorithm>
#include <cmath>

#include "base/vectorised.h"
#include "image/light.h"

namespace glassd {

static constexpr int whole_share = 1 << 14;

ditherer::ditherer(dither_mode mode, const inks &shows, int threshold)
	: mode_(mode), levels_(shows.levels), steps_(256)
{
	const int spacing = 255 / (levels_ - 1);

	if (shows.palette)
		palette_.emplace(mode, *shows.palette, threshold);
	for (int grey = 0; grey < 256; grey++) {
		const u8 tone = toned(grey, threshold);
		const u8 nearest = (tone + spacing / 2) / spacing * spacing;

		if (mode == dither_mode::none || tone == nearest) {
			steps_[grey] = { tone, nearest, nearest, 0 };
			continue;
		}

		const u8 below = tone / spacing * spacing;
		const u8 above = below + spacing;
		const double share = (linear_light(tone) - linear_light(below)) /
				     (linear_light(above) - linear_light(below));
		steps_[grey] = { tone, below, above,
				 static_cast<u16>(std::lround(share * whole_share)) };
	}
}

/* The least share that takes the upper level at a dot. */
static constexpr int bayer_limit(int x, int y)
{
	return (2 * bayer_rank(x, y) + 1) * whole_share / 128;
}

/* Two levels keep the greys' order, so one comparison stands for the table. */
void ditherer::make_limits(int width)
{
	limits_ = image(width, 8);
	for (int y = 0; y < 8; y++) {
		u8 *row = limits_.row(y);

		for (int x = 0; x < std::min(width, 8); x++) {
			const auto dark = [limit = bayer_limit(x, y)](const step &at) {
				return !at.below && at.share < limit;
			};

			row[x] = std::ranges::partition_point(steps_, dark) - steps_.begin();
		}
		for (int x = 8; x < width; x += 8)
			std::copy_n(row, std::min(8, width - x), row + x);
	}
}

VECTORISED static void cut_at(const u8 *__restrict limits, int count, u8 *__restrict greys)
{
	for (int x = 0; x < count; x++)
		greys[x] = greys[x] >= limits[x] ? 255 : 0;
}

/* A dot is red where the colour's red channel reaches the limit and the others do not. */
VECTORISED static void cut_red_at(const u8 *__restrict limits, int count,
				  const u8 *__restrict greys, u8 *__restrict reds)
{
	for (int x = 0; x < count; x++) {
		const u8 lacking = limits[x] - std::min(greys[x], limits[x]);

		reds[x] = ((lacking != 0) & (reds[x] >= lacking)) ? 255 : 0;
	}
}

void ditherer::order(image &part, point corner)
{
	if (levels_ == 2 && limits_.width < corner.x + part.width)
		make_limits(corner.x + part.width);
	for (int y = 0; y < part.height; y++) {
		u8 *row = part.row(y);

		if (levels_ == 2) {
			const u8 *limits = limits_.row((corner.y + y) % 8) + corner.x;

			if (part.kind == colours::grey_red)
				cut_red_at(limits, part.width, row, part.row(y, 1));
			cut_at(limits, part.width, row);
			continue;
		}

		const step *steps = steps_.data();
		int limits[8];

		for (int x = 0; x < 8; x++)
			limits[x] = bayer_limit(corner.x + x, corner.y + y);
		for (int x = 0, width = part.width; x < width; x++) {
			const step &at = steps[row[x]];

			row[x] = at.share >= limits[x % 8] ? at.above : at.below;
		}
	}
}

/* Undithered, a colour takes the ink that it has most of. */
VECTORISED static void take_main_ink(int count, u8 *__restrict greys, u8 *__restrict reds)
{
	for (int x = 0; x < count; x++) {
		const u8 white = greys[x];
		const u8 black = 255 - white - std::min<u8>(reds[x], 255 - white);
		const bool red = reds[x] > std::max(white, black);

		greys[x] = (!red & (white > black)) ? 255 : 0;
		reds[x] = red ? 255 : 0;
	}
}

void ditherer::choose_inks(image &part) const
{
	/* Only the curve of the default threshold, which is straight, leaves these two alone. */
	const bool toning = steps_[127].tone != 127 || steps_[128].tone != 128;
	const int count = static_cast<int>(part.count());
	u8 *greys = part.row(0);
	u8 *reds = part.row(0, 1);

	for (int i = 0; toning && i < count; i++) {
		const u8 with_red = steps_[std::min(greys[i] + reds[i], 255)].tone;

		greys[i] = steps_[greys[i]].tone;
		reds[i] = with_red - greys[i];
	}
	take_main_ink(count, greys, reds);
}

/* An exact level absorbs error, so text beside a photograph stays clean. */
inline ditherer::shortfall ditherer::settle(u8 &grey, int light) const
{
	const step &at = steps_[grey];
	const int wanted = at.share + light;
	const bool up = wanted >= whole_share / 2;
	const int error = at.above == at.below ? 0 : wanted - up * whole_share;

	grey = at.below + up * (at.above - at.below);
	return { static_cast<std::int16_t>(error) };
}

/* Likewise, an ink of which a colour has none absorbs its error. */
ditherer::shortfall ditherer::settle(u8 &grey, u8 &red, int light, int redness) const
{
	const auto share = [&](int value) {
		const step &at = steps_[std::min(value, 255)];

		return at.below ? whole_share : at.share;
	};
	const int own_white = share(grey);
	const int own_red = share(grey + red) - own_white;

	if (own_red == whole_share) {
		red = 255;
		grey = 0;
		return {};
	}

	int white = own_white ? own_white + light : 0;
	int reds = own_white + own_red == whole_share ? whole_share - white : own_red + redness;
	const int black = whole_share - white - reds;
	const auto bounded = [](int error) {
		return static_cast<std::int16_t>(std::clamp(error, -whole_share, whole_share));
	};

	red = reds > std::max(white, black) ? 255 : 0;
	grey = !red && white >= black ? 255 : 0;
	white -= grey ? whole_share : 0;
	reds -= red ? whole_share : 0;
	return { bounded(white), bounded(reds) };
}

/* Tells whether the errors that it hands on have changed. */
bool ditherer::diffuse_row(u8 *greys, u8 *reds, int width, int y)
{
	const error_walk walk(mode_, width, y);
	shortfall *errors = errors_.data();
	bool changed = false;

	for (int i = 0; i < width; i++) {
		const int x = walk.column(i);
		const auto gathered = [&](std::int16_t shortfall::*ink) {
			return walk.gathered(x, [&](int at) { return errors[at].*ink; });
		};
		const int light = gathered(&shortfall::light);
		const shortfall left = reds && reds[x] ? settle(greys[x], reds[x], light,
								gathered(&shortfall::red))
						       : settle(greys[x], light);

		changed |= left != errors[walk.index(x)];
		errors[walk.index(x)] = left;
	}
	return changed;
}

bool ditherer::run(image &part, point corner)
{
	const bool red = part.kind == colours::grey_red;
	const std::size_t needed = error_walk::room(part.width, corner.y + part.height);
	int quiet_rows = 0;

	if (part.kind == colours::rgb)
		return palette_ && palette_->run(part, corner);
	if (mode_ == dither_mode::none && red)
		choose_inks(part);
	else if (!diffuses())
		order(part, corner);
	if (!diffuses())
		return false;

	errors_.resize(std::max(errors_.size(), needed));
	for (int y = 0; y < part.height; y++) {
		const bool changed = diffuse_row(part.row(y), red ? part.row(y, 1) : nullptr,
						 part.width, corner.y + y);

		quiet_rows = changed ? 0 : quiet_rows + 1;
	}
	return quiet_rows < error_walk::reach;
}

} // namespace glassd
