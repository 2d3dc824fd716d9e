// SPDX-License-Identifier: MIT
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <vector>

#include "base/mapping.h"
#include "source/screen_copy.h"
#include "support/memory_mirror.h"

using namespace glassd;
using test::memory_mirror;

static constexpr screen_layout large_screen{ { 512, 301 }, xrgb8888 };

TEST(mirror, sees_any_pixel_of_a_large_screen_within_300_ms_but_reads_a_row_only_once_in_8)
{
	memory_mirror screen(large_screen);
	int slowest = 0;

	for (const int y : { 0, 1, 2, 3, 100, 100, 101, 299, 300, 7, 6 }) {
		int samples = 1;

		ASSERT_FALSE(screen.look(false));
		screen.take_damage();
		screen.memory[y * large_screen.stride() + 4 * 511]++;
		for (; !screen.look(false); samples++)
			ASSERT_LT((samples + 1) * memory_mirror::period, 300ms) << y;
		EXPECT_EQ(*screen.take_damage().begin(), (rect{ 511, y, 1, 1 }));
		slowest = std::max(slowest, samples);
	}
	EXPECT_EQ(slowest, 8);
}

namespace {

/* Shared memory that is cut short raises SIGBUS, as the buffer of a card that has gone does. */
struct vanishing_mirror : mirror_source {
	vanishing_mirror() : mirror_source(memory_mirror::period) {}

	scan_out locate() override
	{
		if (!memory)
			memory = mapping(file.get(), large_screen.bytes(), PROT_READ);
		return { { memory.data(), large_screen.extent.width, large_screen.extent.height,
			   large_screen.stride(), large_screen.format } };
	}
	void forget() override { memory = {}; }

	unique_fd file{ memfd_create("screen", MFD_CLOEXEC) };
	mapping memory;
};

} // namespace

TEST(mirror, outlives_the_memory_of_its_screen)
{
	vanishing_mirror screen;
	const auto length = static_cast<off_t>(large_screen.bytes());

	ASSERT_EQ(ftruncate(screen.file.get(), length), 0);
	screen.capture();
	ASSERT_EQ(ftruncate(screen.file.get(), 5000), 0);
	EXPECT_TRUE(screen.capture());
	EXPECT_NE(screen.state().problem.find("has gone"), std::string::npos);
	EXPECT_EQ(screen.state().view.data, nullptr);

	ASSERT_EQ(pwrite(screen.file.get(), "x", 1, length - 1), 1);
	EXPECT_TRUE(screen.capture());
	EXPECT_EQ(screen.state().problem, "");
	EXPECT_EQ(screen.state().view.data[length - 1], 'x');
}

TEST(mirror, shows_all_of_a_frame_once_it_sees_any)
{
	memory_mirror screen(large_screen);

	std::fill_n(screen.memory.begin(), 8 * large_screen.stride(), 1);
	screen.memory[20 * large_screen.stride() + 9] = screen.memory.back() = 1;
	ASSERT_TRUE(screen.look(false));
	EXPECT_TRUE(
		std::equal(screen.memory.begin(), screen.memory.end(), screen.state().view.data));
}

TEST(mirror, a_capture_a_flip_or_a_small_screen_is_read_whole)
{
	memory_mirror large(large_screen);
	memory_mirror small({ { 128, 64 }, xrgb8888 });

	for (int i = 0; i < 8; i++) {
		large.memory[0]++;
		EXPECT_TRUE(large.capture());
		large.memory = std::vector(large.memory);
		large.memory[0]++;
		EXPECT_TRUE(large.look(false));
		small.memory[0]++;
		EXPECT_TRUE(small.look(false));
	}
}

TEST(screen_copy, damage_is_the_bounds_of_the_bytes_that_changed)
{
	std::mt19937 random(4);

	for (const pixel_format &format : { xrgb8888, pixel_format{ 24 }, rgb565, gray8, mono }) {
		const screen_layout layout{ { 21, 9 }, format };
		std::vector<u8> pixels(layout.bytes());
		damage changed;
		screen_copy screen(changed);

		screen.next(layout);
		screen.show();
		EXPECT_TRUE(changed.is_all());
		for (int round = 0; round < 200; round++) {
			rect expected;
			rect found;

			changed = {};
			for (u32 left = random() % 4; left; left--) {
				const int at = random() % pixels.size();

				pixels[at]++;
				expected =
					bounds(expected, { at % layout.stride() * 8 / format.bits,
							   at / layout.stride(),
							   format.bits == 1 ? 8 : 1, 1 });
				if (left % 2) {
					std::ranges::copy(pixels, screen.next(layout).begin());
					screen.show();
				}
			}
			for (const rect area : changed)
				found = bounds(found, area);
			ASSERT_EQ(found, overlap(expected, { 0, 0, 21, 9 }));
		}
	}
}
