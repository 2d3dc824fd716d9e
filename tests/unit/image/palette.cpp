// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include <numeric>
#include <random>

#include "image/canvas.h"
#include "image/light.h"

using namespace glassd;

namespace {

constexpr dither_mode every_dither[] = { dither_mode::none, dither_mode::ordered,
					 dither_mode::floyd_steinberg, dither_mode::atkinson };

/* The first so many of white, black, yellow, red, blue, green and orange. */
const frame_format &with_inks(int count)
{
	constexpr u32 table[][2] = { { 0xffffff, 0xc0c8c8 }, { 0x000000, 0x101014 },
				     { 0xffff00, 0xc8c410 }, { 0xff0000, 0x881810 },
				     { 0x0000ff, 0x104098 }, { 0x00ff00, 0x286840 },
				     { 0xff8000, 0xb06020 } };
	ink_palette palette;

	for (const auto &[pure, look] : std::span(table).first(count))
		palette.push_back({ .pure = colour_of(pure), .look = colour_of(look) });
	return rows_of_inks(palette);
}

image field_of(colour value)
{
	image field(64, 64, 0, colours::rgb);

	fill_box(field, field.area(), value);
	return field;
}

double share_of(const image &dots, colour ink)
{
	int count = 0;

	for (std::size_t i = 0; i < dots.count(); i++)
		count += dots.colour_at(i) == ink;
	return 1.0 * count / static_cast<double>(dots.count());
}

/* The dots' mean light in one channel, from 0 for the black ink to 1 for the white. */
double mean_light(const image &dots, const ink_palette &palette, u8 colour::*channel)
{
	const double black = linear_light(palette[black_ink].look.*channel);
	const double white = linear_light(palette[white_ink].look.*channel);
	double sum = 0;

	for (const palette_ink &ink : palette)
		sum += share_of(dots, ink.pure) * linear_light(ink.look.*channel);
	return (sum - black) / (white - black);
}

} // namespace

TEST(palette, pure_inks_arrive_dot_for_dot_under_any_dither_and_threshold)
{
	const frame_format &format = with_inks(7);
	std::mt19937 random(1);
	image dots(37, 11, 0, colours::rgb);

	for (std::size_t i = 0; i < dots.count(); i++)
		dots.set(i, (*format.shows.palette)[random() % 7].pure);
	for (const dither_mode mode : every_dither) {
		frame out(dots.extent(), format);

		canvas({ format.shows, false, {}, mode, 90 })
			.render({ view_of(dots) }, damage::all(), out);
		EXPECT_EQ(unpack(out, false), dots);
	}
}

TEST(palette, an_empty_frame_is_white_and_equal_palettes_share_a_format)
{
	EXPECT_EQ(unpack(frame({ 64, 64 }, with_inks(6)), false), field_of(pure_white));
	EXPECT_EQ(&with_inks(6), &with_inks(6));
	EXPECT_NE(&with_inks(6), &with_inks(4));
}

TEST(palette, a_grey_is_made_of_black_and_white_alone)
{
	for (const dither_mode mode : every_dither) {
		for (int grey = 1; grey < 256; grey += 21) {
			image dots = field_of(grey_of(grey));

			ditherer(mode, with_inks(7).shows).run(dots);
			EXPECT_FALSE(has_colour(dots)) << grey;
		}
	}
}

TEST(palette, a_colour_within_the_gamut_gives_off_its_own_light)
{
	const inks &shows = with_inks(6).shows;

	for (const dither_mode mode : { dither_mode::ordered, dither_mode::floyd_steinberg }) {
		for (const u32 code :
		     { 0xc89678, 0x506ea0, 0x466e46, 0x283c64, 0x808080, 0x785078 }) {
			const colour wanted = colour_of(code);
			image dots = field_of(wanted);

			ditherer(mode, shows).run(dots);
			for (u8 colour::*channel : { &colour::red, &colour::green, &colour::blue })
				EXPECT_NEAR(mean_light(dots, *shows.palette, channel),
					    linear_light(wanted.*channel), 0.015)
					<< std::hex << code;
		}
	}
}

TEST(palette, every_colour_has_a_whole_mixture_on_any_inks)
{
	for (int count = 2; count <= 7; count++) {
		gamut mixer(*with_inks(count).shows.palette);

		for (u32 code = 0; code <= 0xffffff; code += 9973) {
			const dot_shares shares = mixer.mixture(colour_of(code));

			ASSERT_NEAR(std::accumulate(shares.begin(), shares.begin() + count, 0),
				    whole_dot, 32)
				<< count << " inks, " << std::hex << code;
		}
	}
}

TEST(palette, a_colour_beyond_the_gamut_keeps_its_hue_and_has_no_dark_bands)
{
	gamut mixer(*with_inks(6).shows.palette);

	for (int other = 0; other < 120; other += 3) {
		const u8 level = other;

		EXPECT_LT(mixer.mixture({ level, 0, 255 })[black_ink], whole_dot / 20) << other;
		EXPECT_LT(mixer.mixture({ level, level, 255 })[black_ink], whole_dot / 20) << other;
	}
	EXPECT_GT(mixer.mixture(colour_of(0x10f010))[5], whole_dot / 2);
}

TEST(palette, a_colour_that_the_glass_lacks_leaves_its_neighbour_alone)
{
	for (const int count : { 4, 6 }) {
		for (const u32 code : { 0x00ffff, 0xff00ff, 0x10f010, 0x1010f0 }) {
			image dots = field_of(colour_of(code));

			fill_box(dots, { 0, 48, 64, 16 }, 128);
			ditherer(dither_mode::floyd_steinberg, with_inks(count).shows).run(dots);

			const image below = cropped(dots, { 0, 48, 64, 8 });

			EXPECT_FALSE(has_colour(below));
			EXPECT_NEAR(share_of(below, pure_white), linear_light(128), 0.06);
		}
	}
}

TEST(palette, rendering_the_damage_equals_rendering_all)
{
	const frame_format &format = with_inks(6);

	for (const dither_mode mode : every_dither) {
		const canvas_settings settings = {
			format.shows, false, { true, false, true }, mode
		};
		image picture = field_of(colour_of(0xa07850));
		frame stepwise(picture.extent(), format);
		frame whole = stepwise;
		canvas kept(settings);

		kept.render({ view_of(picture) }, damage::all(), stepwise);
		fill_box(picture, { 9, 5, 7, 3 }, colour_of(0x3050c0));
		kept.render({ view_of(picture) }, rect{ 9, 5, 7, 3 }, stepwise);
		canvas(settings).render({ view_of(picture) }, damage::all(), whole);
		EXPECT_EQ(stepwise, whole);
	}
}

TEST(palette, inverting_swaps_black_and_white_and_keeps_the_colours)
{
	const inks &shows = with_inks(7).shows;

	for (int i = 0; i < 7; i++) {
		image dots = field_of((*shows.palette)[i].pure);

		invert(dots, shows);
		EXPECT_EQ(dots, field_of((*shows.palette)[i < first_colour_ink ? 1 - i : i].pure));
	}
}
