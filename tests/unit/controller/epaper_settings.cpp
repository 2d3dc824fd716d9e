// SPDX-License-Identifier: MIT
/* The settings that mend a mismatch between a driver and a batch of glass. */
#include "paper_desk.h"

namespace glassd::test {

using testing::ElementsAre;

TEST(epaper_settings, set_the_border)
{
	const struct {
		const char *name;
		u8 opcode, light, dark;
	} cases[] = { { "2in13-v4", 0x3c, 0x05, 0x00 },
		      { "2in13b-v4", 0x3c, 0x05, 0x00 },
		      { "7in5-v2", 0x50, 0x29, 0x19 },
		      { "7in5b-v2", 0x50, 0x11, 0x01 } };

	for (const auto &[name, opcode, light, dark] : cases) {
		for (const std::string keys : { "", "border: light", "border: dark" }) {
			paper_desk bench(name, offcut, keys);

			bench.refresh(bench.another(true));
			EXPECT_TRUE(bench.is_sound());
			EXPECT_EQ(bench.wire.arguments[opcode].at(0),
				  keys.ends_with("dark") ? dark : light)
				<< name << " " << keys;
		}
	}
}

TEST(epaper_settings, leave_the_red_ink_unused)
{
	for (const char *name : { "2in13b-v4", "7in5b-v2" }) {
		paper_desk bench(name, offcut + ", red: off");
		const frame picture = bench.another(true);

		bench.refresh(picture);

		const image glass = bench.chip().glass();
		EXPECT_EQ(glass, converted(unpack(picture, bench.panel.module.set_is_light),
					   colours::grey_red));
		EXPECT_THAT(bench.chip().take_remarks(), testing::IsEmpty());
		EXPECT_FALSE(bench.has_partial());
	}
}

TEST(epaper_settings, save_power_on_the_large_mono_glass_alone)
{
	paper_desk mono("7in5-v2"), red("7in5b-v2");

	mono.refresh(mono.another(true));
	red.refresh(red.another(true));
	EXPECT_THAT(mono.wire.arguments[0xe3], ElementsAre(0x22));
	EXPECT_FALSE(red.wire.arguments.contains(0xe3));
}

TEST(epaper_settings, keep_the_picture_under_waveshare_s_advice_for_grey_glass)
{
	paper_desk bench("7in5-v2",
			 offcut + ", extra_commands: [[0x50, 0x10, 0x17], [0x52, 0x03]]");

	bench.refresh(bench.another(true));
	EXPECT_TRUE(bench.is_sound());
	/* That of the set-up, the advice, and the floating border of the power-down. */
	EXPECT_THAT(bench.wire.arguments[0x50], ElementsAre(0x29, 0x07, 0x10, 0x17, 0xf7, 0x07));
	EXPECT_THAT(bench.wire.arguments[0x52], ElementsAre(0x03));
	bench.refresh(bench.another(), true);
	EXPECT_TRUE(bench.is_sound());
}

} // namespace glassd::test
