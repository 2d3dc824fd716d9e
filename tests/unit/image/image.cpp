// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "image/canvas.h"

using namespace glassd;
using testing::Each;
using testing::ElementsAre;

static std::vector<u8> lumas(std::vector<u8> row, pixel_format format, int x, int count,
			     const colour_palette *palette = nullptr)
{
	std::vector<u8> out(count);

	const pixel_view view{ row.data(), x + count, 1, 0, format, palette };

	row_reader(view, colours::grey).read(x, 0, count, out.data(), 0);
	return out;
}

static image fitted(const image &in, fit_mode mode, int width, int height)
{
	image out(width, height, 1);

	fitter().run(view_of(in),
		     { overlap({ 0, 0, in.width, in.height }, in.area()), mode, out.extent() }, 7,
		     out, out.area());
	return out;
}

static image from_rows(int width, std::vector<u8> pixels)
{
	image dots(width, static_cast<int>(pixels.size()) / width);

	dots.bytes = std::move(pixels);
	return dots;
}

static image random_greys(int width, int height)
{
	std::mt19937 random(1);
	image dots(width, height);

	std::generate(dots.bytes.begin(), dots.bytes.end(), random);
	return dots;
}

TEST(luma, weighs_the_channels_of_each_format)
{
	EXPECT_THAT(lumas({ 0, 0, 255, 9, 0, 255, 0, 9, 255, 0, 0, 9 }, xrgb8888, 0, 3),
		    ElementsAre(77, 149, 29));
	EXPECT_THAT(lumas({ 0x00, 0xf8, 0xe0, 0x07, 0x1f, 0x00, 0xff, 0xff }, rgb565, 0, 4),
		    ElementsAre(77, 149, 29, 255));
	EXPECT_THAT(lumas({ 255, 0, 0, 0, 0, 255 }, { 24, { 0, 8 }, { 8, 8 }, { 16, 8 } }, 0, 2),
		    ElementsAre(77, 29));
	EXPECT_THAT(lumas({ 9, 255, 0, 0, 9, 0, 255, 0, 9, 0, 0, 255 },
			  { 32, { 8, 8 }, { 16, 8 }, { 24, 8 } }, 0, 3),
		    ElementsAre(77, 149, 29));
	EXPECT_THAT(lumas({ 0, 0xfc, 0x0f, 0 }, { 32, { 22, 8 }, { 12, 8 }, { 2, 8 } }, 0, 1),
		    ElementsAre(149));
	EXPECT_THAT(lumas({ 0, 0, 0xf0, 0x3f }, { 32, { 20, 10 }, { 10, 10 }, { 0, 10 } }, 0, 1),
		    ElementsAre(77));
}

TEST(luma, of_xrgb8888_carries_nothing_between_colours)
{
	std::vector<u8> row(4 * 256, 0xff);
	std::vector<u8> expected(256);

	for (int red = 0; red < 256; red += 5) {
		for (int green = 0; green < 256; green += 5) {
			for (int blue = 0; blue < 256; blue++) {
				row[4 * blue] = blue;
				row[4 * blue + 1] = green;
				row[4 * blue + 2] = red;
				expected[blue] = luma(red, green, blue);
			}
			ASSERT_EQ(lumas(row, xrgb8888, 0, 256), expected);
		}
	}
}

TEST(luma, unpacks_small_pixels_in_either_order)
{
	const colour_palette palette{ colour_of(0x0a0a0a), colour_of(0x141414), colour_of(0x1e1e1e),
				      colour_of(0x282828) };

	EXPECT_THAT(lumas({ 0x80 }, mono, 0, 2), ElementsAre(255, 0));
	EXPECT_THAT(lumas({ 0x80, 0x01 }, { .bits = 1, .lsb_first = true }, 7, 3),
		    ElementsAre(255, 255, 0));
	EXPECT_THAT(lumas({ 0x1b }, { 2 }, 1, 3, &palette), ElementsAre(20, 30, 40));
}

TEST(luma, each_of_16_greys_survives_being_stored)
{
	for (const pixel_format &format : { xrgb8888, rgb565, gray8 }) {
		for (int grey = 0; grey < 256; grey += 17) {
			std::vector<u8> row(8);

			write_pixel(format, row.data(), 1, { u8(grey), u8(grey), u8(grey) });
			EXPECT_NEAR(lumas(row, format, 1, 1)[0], grey, format == rgb565 ? 4 : 0);
		}
	}
}

TEST(fit, shrinking_weighs_each_pixel_by_its_area)
{
	EXPECT_THAT(fitted(from_rows(3, { 0, 90, 255 }), fit_mode::stretch, 2, 1).bytes,
		    ElementsAre(30, 200));
	EXPECT_THAT(fitted(from_rows(1, { 0, 90, 255 }), fit_mode::stretch, 1, 2).bytes,
		    ElementsAre(30, 200));
	EXPECT_THAT(fitted(image(1920, 1080, 255), fit_mode::stretch, 160, 160).bytes, Each(255));
}

TEST(fit, each_mode_places_the_picture)
{
	const image wide = from_rows(4, { 10, 20, 30, 40, 10, 20, 30, 40 });

	EXPECT_THAT(fitted(wide, fit_mode::contain, 2, 3).bytes, ElementsAre(7, 7, 15, 35, 7, 7));
	EXPECT_THAT(fitted(wide, fit_mode::cover, 2, 2).bytes, ElementsAre(20, 30, 20, 30));
	EXPECT_THAT(fitted(wide, fit_mode::none, 2, 3).bytes, ElementsAre(10, 20, 10, 20, 7, 7));
	EXPECT_THAT(fitted(from_rows(2, { 1, 2 }), fit_mode::contain, 4, 2).bytes,
		    ElementsAre(1, 1, 2, 2, 1, 1, 2, 2));
}

TEST(fit, a_crop_outside_the_source_shows_the_background)
{
	const image in(4, 4, 200);
	image out(2, 2);

	fitter().run(view_of(in),
		     { overlap({ 8, 0, 2, 2 }, in.area()), fit_mode::contain, out.extent() }, 7,
		     out, out.area());
	EXPECT_THAT(out.bytes, Each(7));
}

TEST(dither, black_and_white_pass_unchanged_among_greys)
{
	image in = random_greys(64, 64);

	for (std::size_t i = 0; i < in.bytes.size(); i += 3)
		in.bytes[i] = i % 2 ? 255 : 0;
	for (const dither_mode mode : { dither_mode::none, dither_mode::ordered,
					dither_mode::floyd_steinberg, dither_mode::atkinson }) {
		for (const int threshold : { 1, 128, 255 }) {
			image out = in;

			ditherer(mode, {}, threshold).run(out);
			for (std::size_t i = 0; i < in.bytes.size(); i += 3)
				ASSERT_EQ(out.bytes[i], in.bytes[i]);
		}
	}
}

TEST(dither, the_dots_give_off_the_light_of_the_grey)
{
	const auto lit = [](dither_mode mode, u8 grey) {
		image dots(128, 128, grey);

		ditherer(mode, {}).run(dots);
		return std::count(dots.bytes.begin(), dots.bytes.end(), 255) / 16384.0;
	};

	for (const dither_mode mode : { dither_mode::ordered, dither_mode::floyd_steinberg }) {
		EXPECT_NEAR(lit(mode, 128), 0.216, 0.01);
		EXPECT_NEAR(lit(mode, 188), 0.503, 0.01);
	}
	EXPECT_NEAR(lit(dither_mode::atkinson, 188), 0.503, 0.01);
}

TEST(dither, an_ordered_change_stays_where_it_was_made)
{
	image before = random_greys(32, 32);
	image after = before;
	ditherer ordered(dither_mode::ordered, {});

	after.at(5, 5) ^= 0x80;
	ordered.run(before);
	ordered.run(after);
	after.at(5, 5) = before.at(5, 5);
	EXPECT_EQ(after, before);
}

TEST(dither, the_threshold_is_the_first_light_grey)
{
	image dots = from_rows(2, { 59, 60 });

	ditherer(dither_mode::none, {}, 60).run(dots);
	EXPECT_THAT(dots.bytes, ElementsAre(0, 255));
}

TEST(frame, each_grey_packs_to_its_nearest_level)
{
	image ramp(32, 8);

	std::iota(ramp.bytes.begin(), ramp.bytes.end(), 0);
	for (const frame_format *format : { &pages_1bit, &pages_4bit, &rows_1bit }) {
		frame packed({ 32, 8 }, *format);
		image nearest = ramp;

		ditherer(dither_mode::none, format->shows).run(nearest);
		pack(ramp, false, packed);
		EXPECT_EQ(unpack(packed, false), nearest);
	}
}

TEST(canvas, turns_clockwise_after_mirroring)
{
	struct example {
		int rotate;
		bool mirror_x, mirror_y;
		int x, y;
	};

	/* Where the framebuffer's pixel (1, 0) lands on 16x8 glass. */
	for (const example &e : { example{ 0, false, false, 1, 0 },
				  { 90, false, false, 15, 1 },
				  { 180, false, false, 14, 7 },
				  { 270, false, false, 0, 6 },
				  { 0, true, false, 14, 0 },
				  { 90, true, false, 15, 6 },
				  { 90, false, true, 0, 1 } }) {
		const transform turn =
			transform{ e.mirror_x, e.mirror_y }.then(transform::rotation(e.rotate));
		image in = e.rotate % 180 ? image(8, 16) : image(16, 8);
		image expected(16, 8);
		frame out({ 16, 8 }, pages_1bit);

		in.at(1, 0) = expected.at(e.x, e.y) = 255;
		canvas({ .turn = turn }).render({ view_of(in) }, damage::all(), out);
		EXPECT_EQ(unpack(out, true), expected) << e.rotate;
	}
}
