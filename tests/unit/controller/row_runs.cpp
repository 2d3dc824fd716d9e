// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include "config/config.h"
#include "controller/cholesteric/ssd1603_waveform.h"

namespace glassd::ssd1603 {

/* Tries every band that covers the topmost changed row, overlapping ones included. */
static milliseconds least_time(u64 changed, int height, const waveform &wave)
{
	milliseconds best = changed ? 24h : 0ms;

	for (int first = 0; changed && first <= std::countr_zero(changed); first++)
		for (int end = std::max(first + 2, std::countr_zero(changed) + 1); end <= height;
		     end++)
			best = std::min(best,
					pass_time(wave, end - first) +
						least_time(changed >> end << end, height, wave));
	return best;
}

TEST(bands, equal_brute_force_on_small_cases)
{
	constexpr int height = 9;
	std::vector<waveform> waves = waveform_of(find_model("dec128064a")).rows;

	waves.push_back({ .view_clear = 2ms, .drive = 100ms });
	for (const waveform &wave : waves) {
		for (u64 changed = 0; changed < 1 << height; changed++) {
			const std::vector<row_run> bands = plan_runs(changed, height, wave);
			u64 covered = 0;

			for (const row_run &band : bands) {
				ASSERT_TRUE(band.first >= 0 && band.count >= 2 &&
					    band.first + band.count <= height);
				covered |= ((1 << band.count) - 1) << band.first;
			}
			ASSERT_EQ(changed & ~covered, 0U);
			ASSERT_EQ(runs_time(bands, wave), least_time(changed, height, wave))
				<< changed;
		}
	}
}

TEST(bands, join_or_part_by_the_waveform)
{
	const std::vector<waveform> waves = waveform_of(find_model("dec128064a")).rows;
	const u64 changed = 0b11 | u64{ 0b11 } << 12 | u64{ 1 } << 63;

	EXPECT_THAT(plan_runs(changed, 64, waves.front()),
		    testing::ElementsAre(row_run{ 0, 2 }, row_run{ 12, 2 }, row_run{ 62, 2 }));
	EXPECT_THAT(plan_runs(changed, 64, waves.back()),
		    testing::ElementsAre(row_run{ 0, 14 }, row_run{ 62, 2 }));
}

} // namespace glassd::ssd1603
