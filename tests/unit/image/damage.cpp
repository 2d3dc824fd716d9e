// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include <algorithm>
#include <vector>

#include "image/canvas.h"
#include "support/dice.h"

using namespace glassd;
using test::dice;
using testing::ElementsAre;
using testing::UnorderedElementsAre;

namespace {

std::vector<rect> areas(const damage &changed)
{
	return { changed.begin(), changed.end() };
}

} // namespace

TEST(damage, keeps_far_changes_apart_and_joins_those_that_touch)
{
	damage changed = rect{ 0, 0, 8, 8 };

	changed.add({ 100, 50, 4, 4 });
	changed.add({ 8, 0, 8, 8 });
	changed.add({ 1, 1, 2, 2 });
	changed.add(rect{});
	EXPECT_THAT(areas(changed),
		    UnorderedElementsAre(rect{ 0, 0, 16, 8 }, rect{ 100, 50, 4, 4 }));
}

TEST(damage, when_full_merges_what_adds_the_least)
{
	damage changed;

	for (const int x : { 0, 100, 200, 300, 103 })
		changed.add({ x, 0, 1, 1 });
	EXPECT_THAT(areas(changed),
		    UnorderedElementsAre(rect{ 0, 0, 1, 1 }, rect{ 100, 0, 4, 1 },
					 rect{ 200, 0, 1, 1 }, rect{ 300, 0, 1, 1 }));
}

TEST(damage, all_stays_all_and_none_is_empty)
{
	damage changed = rect{ 3, 3, 1, 1 };

	EXPECT_TRUE(damage().empty());
	EXPECT_FALSE(changed.is_all());
	changed.add(damage::all());
	changed.add({ 9, 9, 1, 1 });
	EXPECT_TRUE(changed.is_all());
	EXPECT_THAT(areas(changed.within({ 1, 2, 3, 4 })), ElementsAre(rect{ 1, 2, 3, 4 }));
}

TEST(transform, composes_inverts_and_maps_a_part_as_it_does_the_picture)
{
	for (int seed = 0; seed < 200; seed++) {
		dice random(seed);
		const transform one = random.turn();
		const transform other = random.turn();
		const rect box = random.within(7, 5);
		image picture(7, 5);

		fill_box(picture, box, 255);

		const image turned = transformed(picture, one);
		image expected(turned.width, turned.height);

		fill_box(expected, one.map(box, picture.extent()), 255);
		ASSERT_EQ(turned, expected);
		ASSERT_EQ(transformed(turned, other), transformed(picture, one.then(other)));
		ASSERT_EQ(one.then(one.inverse()), transform{});
	}
}

TEST(canvas, rendering_only_the_change_equals_rendering_it_all)
{
	for (int seed = 0; seed < 600; seed++) {
		dice random(seed);
		const frame_format *stored = std::array{ &pages_1bit, &pages_4bit, &rows_1bit,
							 &rows_red }[random.below(4)];
		const canvas_settings settings{ stored->shows, random.below(2) == 0, random.turn(),
						static_cast<dither_mode>(random.below(4)),
						random.below(2) ? 128 : 1 + random.below(255) };
		const pixel_format format = std::array{ xrgb8888, rgb565, gray8, mono }[seed % 4];
		const int width = 1 + random.below(90);
		const int height = 1 + random.below(90);
		std::vector<u8> pixels(std::size_t{ 4 } * width * height);
		const layer top{ { pixels.data(), width, height, 4 * width, format },
				 random.below(3) ? std::nullopt
						 : std::optional(random.within(60, 60)),
				 static_cast<fit_mode>(random.below(4)),
				 random.below(2) == 0 };
		canvas painter(settings);
		frame rendered({ 2 + random.below(80), 2 + random.below(80) }, *stored);
		frame handed_over = rendered;

		for (int step = 0; step < 8; step++) {
			const int kind = random.below(3);
			const frame before = rendered;
			frame whole(rendered.extent(), *stored);
			damage changed;

			for (int count = 1 + random.below(3); count > 0; count--) {
				const rect area = random.within(width, height);

				changed.add(area);
				for (int i = 0; i < area.width * area.height; i++) {
					const u8 grey = kind ? random() : random.below(2) * 255;
					const u8 red = kind == 2 ? random() : grey;

					write_pixel(format,
						    &pixels[(area.y + i / area.width) * 4 * width],
						    area.x + i % area.width, { red, grey, grey });
				}
			}

			const damage written = painter.render(top, changed, rendered);

			copy_damage(rendered, written, handed_over);
			canvas(settings).render(top, damage::all(), whole);
			ASSERT_TRUE(handed_over == whole) << "seed " << seed << ", step " << step;
			ASSERT_TRUE(written.empty() == (rendered == before));
		}
	}
}

TEST(canvas, a_glyph_is_all_that_is_damaged)
{
	const auto written = [](dither_mode dither, int rotate) {
		image page = rotate ? image(48, 80) : image(80, 48);
		canvas painter({ .turn = transform::rotation(rotate), .dither = dither });
		frame out({ 80, 48 }, pages_1bit);

		painter.render({ view_of(page) }, damage::all(), out);
		fill_box(page, { 8, 16, 8, 16 }, 255);
		return areas(painter.render({ view_of(page) }, rect{ 8, 16, 8, 16 }, out));
	};

	EXPECT_THAT(written(dither_mode::none, 0), ElementsAre(rect{ 8, 16, 8, 16 }));
	EXPECT_THAT(written(dither_mode::ordered, 90), ElementsAre(rect{ 48, 8, 16, 8 }));
	EXPECT_THAT(written(dither_mode::floyd_steinberg, 0), ElementsAre(rect{ 0, 16, 80, 16 }));
}

TEST(canvas, renders_all_of_a_picture_of_another_size)
{
	canvas painter({});
	frame out({ 16, 8 }, pages_1bit);

	painter.render({ view_of(image(16, 8)) }, {}, out);
	EXPECT_THAT(areas(painter.render({ view_of(image(32, 16, 255)) }, {}, out)),
		    ElementsAre(out.area()));
}
