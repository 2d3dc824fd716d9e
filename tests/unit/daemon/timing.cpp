// SPDX-License-Identifier: MIT
#include "glassfb/kernel/timing.h"

#include <gtest/gtest.h>

namespace glassd {

static constexpr time_point zero{ 1h };
static constexpr size glass = { 128, 64 };
static constexpr rect whole_glass = { 0, 0, 128, 64 };

TEST(frame_clock, takes_a_whole_screen_at_once_and_a_patch_after_a_short_pause)
{
	frame_clock clock(glass);

	EXPECT_EQ(clock.deadline(), std::nullopt);
	clock.sent({ 8, 8, 8, 8 }, zero);
	EXPECT_EQ(clock.deadline(), zero + 8ms);
	clock.sent(whole_glass, zero + 1ms);
	EXPECT_EQ(clock.deadline(), zero + 1ms);
	clock.finish(zero + 1ms);
	EXPECT_EQ(clock.deadline(), std::nullopt);
}

TEST(frame_clock, bounds_the_wait_for_patches_that_never_end)
{
	frame_clock clock(glass);

	for (int i = 0; i < 50; i++)
		clock.sent({ i, 8, 8, 8 }, zero + 5ms * i);
	EXPECT_EQ(clock.deadline(), zero + 100ms);
}

TEST(frame_clock, waits_for_the_rest_of_a_sweep_while_its_writer_stays)
{
	frame_clock clock(glass);

	clock.written(zero);
	clock.sent({ 0, 0, 128, 8 }, zero);
	clock.sent({ 0, 7, 128, 9 }, zero + 150ms);
	EXPECT_EQ(clock.deadline(), zero + 350ms);
	clock.sent({ 0, 16, 128, 48 }, zero + 300ms);
	EXPECT_EQ(clock.deadline(), zero + 330ms);
	clock.writer_left(zero + 301ms);
	EXPECT_EQ(clock.deadline(), zero + 301ms);
}

TEST(frame_clock, waits_for_writes_of_which_the_kernel_sends_nothing)
{
	frame_clock clock(glass);

	for (int row = 0; row < 64; row++)
		clock.written(zero + 3ms * row);
	EXPECT_EQ(clock.deadline(), zero + 189ms + 30ms);
}

TEST(frame_clock, keeps_up_with_a_writer_that_never_pauses_for_long)
{
	frame_clock clock(glass);
	int frames = 0;

	for (time_point now = zero; now < zero + 1500ms; now += 1ms) {
		if ((now - zero) % 16ms == 0ms)
			clock.written(now);
		if (clock.deadline() && *clock.deadline() <= now) {
			clock.finish(now);
			frames++;
		}
	}
	EXPECT_GE(frames, 1000 / 16);

	clock.finish(zero + 1500ms);
	clock.written(zero + 2s);
	EXPECT_EQ(clock.deadline(), zero + 2s + 30ms);
}

TEST(flip_pacer, holds_flips_to_the_rate_but_not_the_first_after_a_rest)
{
	flip_pacer pacer;

	pacer.set_rate(10);
	EXPECT_EQ(pacer.release(whole_glass, zero), zero);
	EXPECT_EQ(pacer.release(whole_glass, zero + 1ms), zero + 100ms);
	EXPECT_EQ(pacer.release(whole_glass, zero + 130ms), zero + 200ms);
	EXPECT_EQ(pacer.release(whole_glass, zero + 1s), zero + 1s);
}

TEST(flip_pacer, counts_the_areas_of_one_flip_once)
{
	flip_pacer pacer;

	pacer.set_rate(10);
	EXPECT_EQ(pacer.release({ 0, 0, 8, 8 }, zero), zero);
	EXPECT_EQ(pacer.release({ 50, 0, 8, 8 }, zero + 1ms), zero + 1ms);
	EXPECT_EQ(pacer.release({ 1, 0, 8, 8 }, zero + 2ms), zero + 100ms);
}

TEST(flip_pacer, holds_a_flip_until_the_frames_before_it_have_left_the_bus)
{
	flip_pacer pacer;

	pacer.set_rate(100);
	pacer.note_posted(0xffffffff);
	pacer.note_shown(0xffffffff);
	EXPECT_EQ(pacer.release(whole_glass, zero), zero);
	pacer.note_released(zero);

	pacer.note_posted(0);
	EXPECT_EQ(pacer.release({ 0, 0, 8, 8 }, zero + 20ms), zero + 1020ms);
	pacer.note_posted(1);
	pacer.note_shown(0);
	EXPECT_EQ(pacer.due(), zero + 20ms) << "it does not wait for its own frame";
	pacer.note_released(zero + 150ms);
	EXPECT_EQ(pacer.release({ 50, 0, 8, 8 }, zero + 151ms), zero + 151ms) << "the same flip";
}

TEST(flip_pacer, waits_only_once_for_a_panel_that_has_fallen_silent)
{
	flip_pacer pacer;

	pacer.set_rate(100);
	pacer.note_shown(0);
	pacer.note_posted(1);
	EXPECT_EQ(pacer.release(whole_glass, zero), zero + 1s);
	pacer.note_released(zero + 1s);
	EXPECT_EQ(pacer.release(whole_glass, zero + 2s), zero + 2s);
}

TEST(flip_pacer, answers_well_before_the_kernel_gives_up)
{
	flip_pacer pacer;

	pacer.set_rate(0.001);
	for (int i = 0; i < 5; i++)
		EXPECT_LE(pacer.release(whole_glass, zero), zero + 1s);
}

} // namespace glassd
