// SPDX-License-Identifier: MIT
#include "touch/touch_map.h"

#include <gtest/gtest.h>

namespace glassd::test {

TEST(touch_map, leads_back_through_margin_crop_and_scale)
{
	/* A reading is ten times the dot. The picture is turned by 90, and shown at half its size.
	 */
	const touch_settings sheet{ .x = { 0, 2400 }, .y = { 3200, 0 } };
	const size window{ 300, 220 };
	const touch_map map{ { 240, 320 },
			     transform::rotation(90),
			     { 10, 10 },
			     { { 100, 50, 600, 400 }, fit_mode::contain, window },
			     { 800, 600 } };
	const auto at = [&](int x, int y) {
		return map.pixel_at({ 10 * (239 - y) + 5, 3200 - 10 * x - 5 }, sheet);
	};

	EXPECT_EQ(at(10, 20), (point{ 101, 51 }));
	EXPECT_EQ(at(309, 219), (point{ 699, 449 }));
	EXPECT_EQ(at(0, 239), (point{ 101, 449 })) << "beside the picture";
	EXPECT_EQ(map.pixel_at({ 4095, 0 }, sheet), (point{ 699, 51 })) << "beyond the edges";

	touch_settings swapped = sheet;

	swapped.swap_axes = true;
	EXPECT_EQ(map.pixel_at({ 500, 900 }, swapped), map.pixel_at({ 900, 500 }, sheet));
}

} // namespace glassd::test
