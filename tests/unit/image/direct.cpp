// SPDX-License-Identifier: MIT
/* The direct way to a TFT's frame gives what the way through an image does. */
#include <gtest/gtest.h>

#include "image/canvas.h"
#include "image/screen_layout.h"
#include "support/dice.h"

namespace glassd::test {

TEST(direct_painter, agrees_with_the_usual_way_in_every_turn_and_place)
{
	dice random(1);

	for (int round = 0; round < 200; round++) {
		const size glass{ 9 + random.below(60), 9 + random.below(60) };
		const screen_layout layout{ { 1 + random.below(80), 1 + random.below(80) },
					    round % 2 ? rgb565 : xrgb8888 };
		const canvas_settings settings{ .shows = rows_565.shows,
						.turn = random.turn(),
						.margin = { random.below(4), 1, 0,
							    random.below(4) } };
		const rect crop = random.within(layout.extent.width, layout.extent.height);
		std::vector<u8> pixels(layout.bytes());
		const layer top{ layout.view_on(pixels.data()), crop, fit_mode::none };
		canvas direct(settings);
		frame dots(glass, rows_565);

		direct.render(top, damage::all(), dots);
		for (int step = 0; step < 3; step++) {
			const rect box =
				step ? random.within(layout.extent.width, layout.extent.height)
				     : layout.area();
			const int bytes = layout.format.bits / 8;
			const frame before = dots;
			frame expected(glass, rows_565);
			frame patched = before;

			for (int y = box.y; y < box.bottom(); y++)
				for (int at = box.x * bytes; at < box.right() * bytes; at++)
					pixels[y * layout.stride() + at] = random();

			const image planes = resized(top.pixels, layout.extent, colours::rgb);
			const damage written = direct.render(top, box, dots);

			canvas(settings).render({ view_of(planes), crop, fit_mode::none },
						damage::all(), expected);
			copy_damage(dots, written, patched);
			ASSERT_TRUE(dots == expected) << round;
			ASSERT_TRUE(patched == dots) << round;
			ASSERT_EQ(written.empty(), dots == before) << round;
			ASSERT_TRUE(direct.render(top, box, dots).empty()) << round;
		}
	}
}

TEST(colour_frames, keep_what_their_depth_holds_and_shift_as_others_do)
{
	for (const frame_format *format : { &rows_565, &rows_666 }) {
		dice random(2);
		frame dots({ 64, 32 }, *format);
		frame again = dots;
		image moved(64, 32, 255, colours::rgb);

		for (u8 &byte : dots.bytes)
			byte = random() & (format == &rows_666 ? 0xfc : 0xff);
		pack(unpack(dots, true), true, again);
		EXPECT_TRUE(again == dots);

		paste(unpack(dots, true), { -2, 3 }, moved);
		shift_frame(dots, { -2, 3 }, true, 255, again);
		EXPECT_TRUE(unpack(again, true) == moved);
	}
}

} // namespace glassd::test
