// SPDX-License-Identifier: MIT
#include "render/tones.h"

#include "image/light.h"

namespace glassd {

ink_palette inks_of(const inks &shows)
{
	ink_palette own = { { .pure = pure_white, .look = pure_white }, {} };

	if (shows.palette)
		return *shows.palette;
	/* Inferred: roughly how red e-paper looks beside its own white. */
	if (shows.kind == colours::grey_red)
		own.push_back({ .pure = pure_red, .look = colour_of(0xd52424) });
	return own;
}

/*
 * A gamma of 1.5 makes even steps on glass whose contrast is about 10:1. It would wash colours out,
 * so a palette gets a part of it, in the shadows alone. Its gamut rises from the black ink, which
 * does the same for glass whose black is weak.
 */
static std::array<u8, 256> lifting_curve(const ink_palette *palette)
{
	std::array<u8, 256> curve;

	for (int grey = 0; grey < 256; grey++) {
		double share = 1;

		if (palette) {
			share = 0.3 * std::max(1 - grey / 160.0, 0.0);
			share *= std::max(1 - luma_of((*palette)[black_ink].look) / 24.0, 0.0);
		}

		const double lifted = std::pow(grey / 255.0, 1.5);

		curve[grey] =
			std::lround(grey_of_light(std::lerp(linear_light(grey), lifted, share)));
	}
	return curve;
}

void lift_shadows(image &picture, const inks &shows)
{
	const std::array<u8, 256> curve = lifting_curve(shows.palette);
	const image given = picture;

	for (u8 &level : picture.bytes)
		level = curve[level];
	for (std::size_t i = 0; picture.kind == colours::grey_red && i < picture.count(); i++)
		picture.reds()[i] = curve[given.colour_at(i).red] - picture.bytes[i];
	for (const palette_ink &ink : inks_of(shows)) {
		const auto [red, green, blue] = ink.pure;
		const bool moved = ink.pure != colour{ curve[red], curve[green], curve[blue] };

		for (std::size_t i = 0; moved && i < picture.count(); i++)
			if (given.colour_at(i) == ink.pure)
				picture.set(i, ink.pure);
	}
}

/* Dark themes have grounds up to about #282828, and light ones down to #ececec. */
static constexpr int nearly_black = 40;
static constexpr int nearly_white = 235;

/* Beyond those two the true tone returns by degrees, so that a slow gradient shows no step. */
static colour faded_to(colour ink, colour value, int beyond, int over)
{
	const auto mixed = [share = std::clamp(beyond, 0, over), over](int from, int to) {
		return static_cast<u8>(from + (to - from) * share / over);
	};

	return { mixed(ink.red, value.red), mixed(ink.green, value.green),
		 mixed(ink.blue, value.blue) };
}

static bool is_nearly(colour value, const palette_ink &ink, colour white)
{
	const int apart = std::min(hue_distance(value, ink.pure), hue_distance(value, ink.look));
	const int darkest = std::min(160, 220 * ink.look.most() / std::max(white.most(), 1));

	return apart <= 16 && value.chroma() * 100 >= value.most() * 55 && value.most() >= darkest;
}

colour flat_tone(colour value, const ink_palette &palette)
{
	const int grey = luma_of(value);
	const int nearest = nearest_hue(palette, value);

	if (value.chroma() < 40 && grey < 128)
		return faded_to(pure_black, value, grey - nearly_black, 8);
	if (value.chroma() < 40)
		return faded_to(pure_white, value, nearly_white - grey, 12);
	if (nearest >= 0 && is_nearly(value, palette[nearest], palette[white_ink].look))
		return palette[nearest].pure;
	return value;
}

} // namespace glassd
