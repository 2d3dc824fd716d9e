// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include <algorithm>
#include <random>
#include <utility>
#include <vector>

#include "image/canvas.h"
#include "image/screen_layout.h"

using namespace glassd;

static constexpr dither_mode all_dithers[] = { dither_mode::none, dither_mode::ordered,
					       dither_mode::floyd_steinberg,
					       dither_mode::atkinson };

static image random_inks(int width, int height)
{
	std::mt19937 random(2);
	image dots(width, height, 0, colours::grey_red);

	for (std::size_t i = 0; i < dots.count(); i++)
		if (const u32 ink = random() % 3)
			(ink == 1 ? dots.greys() : dots.reds())[i] = 255;
	return dots;
}

/* The shares of white and of red dots in a field of one colour. */
static std::pair<double, double> inks_of(u32 colour, dither_mode mode)
{
	const std::vector<u32> field(std::size_t{ 64 } * 64, colour);
	frame out({ 64, 64 }, rows_red);

	canvas({ .shows = rows_red.shows, .set_is_light = false, .dither = mode })
		.render({ { reinterpret_cast<const u8 *>(field.data()), 64, 64, 256, xrgb8888 } },
			damage::all(), out);

	const image dots = unpack(out, false);
	return { std::ranges::count(dots.greys(), 255) / 4096.0,
		 std::ranges::count(dots.reds(), 255) / 4096.0 };
}

TEST(red, the_three_inks_arrive_dot_for_dot)
{
	for (const pixel_format &format : { xrgb8888, rgb565 }) {
		for (const dither_mode dither : all_dithers) {
			for (const int rotate : { 0, 90, 180, 270 }) {
				const image in =
					rotate % 180 ? random_inks(26, 13) : random_inks(13, 26);
				std::vector<u8> stored(4 * in.count());
				const screen_layout layout{ in.extent(), format };
				const transform turn = transform::rotation(rotate);
				canvas painter({ rows_red.shows, false, turn, dither,
						 1 + rotate * 254 / 270 });

				for (std::size_t i = 0; i < in.count(); i++)
					write_pixel(format, stored.data(), i, in.colour_at(i));
				for (const pixel_view &view :
				     { layout.view_on(stored.data()), view_of(in) }) {
					frame out({ 13, 26 }, rows_red);

					painter.render({ view }, damage::all(), out);
					EXPECT_EQ(unpack(out, false), transformed(in, turn));
				}
			}
		}
	}
}

TEST(red, undithered_a_colour_takes_the_ink_it_has_most_of)
{
	const std::pair white(1.0, 0.0), red(0.0, 1.0), black(0.0, 0.0);

	/* The console's two reds. */
	EXPECT_EQ(inks_of(0xaa0000, dither_mode::none), red);
	EXPECT_EQ(inks_of(0xff5555, dither_mode::none), red);
	for (const u32 colour : { 0xffc0cb, 0xffff00, 0x00ff00, 0x857e7e })
		EXPECT_EQ(inks_of(colour, dither_mode::none), white) << std::hex << colour;
	for (const u32 colour : { 0x400000, 0x0000ff, 0x7f7f7f })
		EXPECT_EQ(inks_of(colour, dither_mode::none), black) << std::hex << colour;
}

TEST(red, dithered_dots_give_off_the_light_of_the_colour)
{
	using testing::DoubleNear;
	using testing::Pair;

	/* 0xbc is half of the light, and 0x9c a third. */
	for (const dither_mode mode : { dither_mode::ordered, dither_mode::floyd_steinberg }) {
		EXPECT_THAT(inks_of(0xbc0000, mode), Pair(0, DoubleNear(0.5, 0.02)));
		EXPECT_THAT(inks_of(0xffbcbc, mode),
			    Pair(DoubleNear(0.5, 0.02), DoubleNear(0.5, 0.02)));
		EXPECT_THAT(inks_of(0xd59c9c, mode),
			    Pair(DoubleNear(0.333, 0.02), DoubleNear(0.333, 0.02)));
	}
}

TEST(red, greys_are_dithered_as_on_glass_without_it)
{
	image greys(40, 40);

	std::ranges::generate(greys.bytes, std::mt19937(3));
	for (const dither_mode mode : all_dithers) {
		image plain = greys;
		image inked = converted(greys, colours::grey_red);

		ditherer(mode, {}, 100).run(plain);
		ditherer(mode, {}, 100).run(inked);
		EXPECT_EQ(inked, converted(plain, colours::grey_red));
	}
}

TEST(red, is_scaled_and_on_other_glass_counts_as_its_luma)
{
	image in(2, 1, 0, colours::grey_red);
	image out(1, 1, 0, colours::grey_red);

	in.bytes = { 0, 255, 255, 0 };
	fitter().run(view_of(in),
		     { overlap(in.area(), in.area()), fit_mode::stretch, out.extent() }, 0, out,
		     out.area());
	EXPECT_THAT(out.bytes, testing::ElementsAre(128, 127));
	EXPECT_THAT(converted(in, colours::grey).bytes, testing::ElementsAre(77, 255));
}

TEST(red, comes_from_a_palette)
{
	const colour_palette palette{ pure_red, pure_white };
	const u8 indices = 0x40;
	image out(2, 1, 0, colours::grey_red);

	out = resized({ &indices, 2, 1, 1, mono, &palette }, { 2, 1 }, colours::grey_red);
	EXPECT_THAT(out.bytes, testing::ElementsAre(0, 255, 255, 0));
}

TEST(red, stays_red_and_dark_beneath_when_inverted)
{
	const image in = random_inks(9, 10);
	image expected = in;

	for (std::size_t i = 0; i < in.count(); i++)
		expected.bytes[i] = in.red_at(i) ? 0 : 255 - in.bytes[i];
	for (const bool set_is_light : { false, true }) {
		frame out({ 9, 10 }, rows_red);

		canvas({ rows_red.shows, set_is_light })
			.render({ .pixels = view_of(in), .invert = true }, damage::all(), out);
		EXPECT_EQ(unpack(out, set_is_light), expected);
	}
}

TEST(frame, bits_beyond_the_glass_are_0)
{
	for (const auto &[format, rows, last] : { std::tuple(&pages_1bit, 250, 0x03),
						  { &pages_4bit, 5, 0x0f },
						  { &rows_1bit, 5, 0xe0 } }) {
		frame packed({ 3, rows }, *format);

		pack(image(3, rows), false, packed);
		EXPECT_EQ(packed.bytes.back(), last);
		EXPECT_EQ(unpack(packed, false), image(3, rows));
	}
}
