// SPDX-License-Identifier: MIT
/* What is refused, where, and in which words. */
#include "parse.h"

namespace glassd::test {

using testing::HasSubstr;
using testing::StartsWith;

static void expect_refusals(const char *model,
			    std::initializer_list<std::pair<const char *, const char *>> cases)
{
	for (const auto &[keys, start] : cases)
		EXPECT_THAT(refusal(panel_file(model, keys)), StartsWith(start));
}

TEST(faults, in_the_syntax)
{
	expect_refusals(
		"gh12864-20",
		{
			{ "rotate: 90\n\tinvert: on", "5:1: a tab indents this line" },
			{ "rotate: 90\n    rotate: 90", "5:5: 'rotate' is repeated from line 4" },
			{ "rotate:\u00a090\n    invert: on", "4:12: a no-break space follows" },
			{ "bus: {000: 1, 000: 2}", "4:19: '000' is repeated from line 4" },
			{ "rotate:", "4:5: rotate has no value" },
			{ "rotate: [90", "4:16: a '[' is still open" },
			{ "rotate: *nothing", "4:13: this alias has no anchor" },
		});
}

TEST(faults, in_a_name_come_with_the_nearest_known_one)
{
	expect_refusals("gh12864-20",
			{ { "rotat: 90", "4:5: unknown key 'rotat'; did you mean 'rotate'?" } });
	expect_refusals("gh12864-21",
			{ { "", "3:12: unknown model 'gh12864-21'; did you mean 'gh12864-20'?" } });
}

TEST(faults, in_a_margin)
{
	expect_refusals(
		"gh12864-20",
		{ { "margin: -1", "4:13: margin cannot be '-1'" },
		  { "margin: 1, 2, 3, 4", "4:13: write the margin as one number, or as [TOP," },
		  { "margin: [1, 2]", "4:13: margin has 2 numbers; write one, or [TOP," },
		  { "margin: 32", "4:13: the margin leaves nothing of the glass's 128x64" } });
}

TEST(faults, in_a_value)
{
	expect_refusals(
		"gh12864-20",
		{
			{ "rotate: 45", "4:13: rotate cannot be '45'; use 0, 90, 180 or 270" },
			{ "rotate: left", "4:13: rotate cannot be 'left'; use 0, 90, 180 or 270" },
			{ "contrast: 50%", "4:15: contrast cannot be '50%'; use 140 to 167" },
			{ "bus: {speed: 4,000,000}",
			  "4:20: the comma before '000' ends the value" },
			{ "bus: {device: 0.1}", "4:19: device cannot be '0.1'; use a path" },
			{ "max_fps: 2,5",
			  "4:14: max_fps has a comma in '2,5'; write decimals with a point" },
			{ "bus: {speed: 7,4MHz}", "4:20: the comma before '4MHz' ends the value" },
			{ "max_fps: .nan", "4:14: max_fps cannot be '.nan'" },
			{ "max_fps: nan", "4:14: max_fps cannot be 'nan'" },
			{ "contrast: 0160", "4:15: '0160' may be octal or decimal" },
			{ "invert: maybe", "4:13: invert cannot be 'maybe'; use true or false" },
			{ "repair_interval: 60", "4:22: repair_interval has no unit" },
			{ "source: {path: ~/fb}",
			  "4:20: path cannot be '~/fb'; use the full path" },
		});
}

TEST(faults, beyond_what_the_module_has)
{
	expect_refusals(
		"gh12864-20",
		{
			{ "contrast: 255", "4:15: contrast cannot be '255'; use 140 to 167" },
			{ "greys: 16", "4:12: greys cannot be '16'; use 2" },
			{ "column_offset: 5", "4:20: column_offset cannot be '5'" },
			{ "bus: {speed: 20MHz}",
			  "4:18: speed cannot be '20MHz'; use 1kHz to 7.4MHz" },
			{ "bus: {type: i2c}",
			  "4:17: the uc1601 of model 'gh12864-20' has no i2c bus; use spi," },
			{ "refresh: {mode: bands}", "4:5: 'refresh' does not apply" },
		});
}

TEST(faults, of_a_second_use)
{
	expect_refusals("gh12864-20",
			{
				{ "bus: {dc: 24, reset: GPIO24}",
				  "4:26: GPIO24 is already the dc line of panel 'p'" },
				{ "trace: /dev/fb-p",
				  "4:12: '/dev/fb-p' is already the source of panel 'p'" },
			});
	EXPECT_THAT(refusal("panels:\n  a: &a {model: gh12864-20, bus: {dc: 24}}\n  b: *a\n"),
		    HasSubstr("/dev/spidev0.0"));
}

TEST(faults, of_bistable_glass)
{
	expect_refusals("dec128064a",
			{
				{ "", "2:3: bistable panel 'p' has no 'temperature'; add "
				      "temperature: {sensor: PATH} "
				      "for a sensor near the glass, or temperature: {fixed: 21}" },
				{ "temperature: {fixed: 21,5}",
				  "4:29: the comma before '5' ends the value" },
				{ "temperature: {fixed: 21, hwmon: lm75}",
				  "4:30: 'fixed' and 'hwmon' exclude each other" },
				{ "temperature: {file: /t}", "4:5: temperature has no 'unit'" },
			});
	for (const char *keys :
	     { "voltage: 31.5", "clear_voltage: 38V",
	       "table: [{from: 0, view_clear: 2ms, view_idle: 2ms, active_clear: 2ms, "
	       "active_idle: 2ms, drive: 2ms, voltage: 32}]" })
		EXPECT_THAT(refusal(panel_file(
				    "dec128064a",
				    fmt::format("temperature: {{fixed: 21}}\n    waveform: {{{}}}",
						keys))),
			    HasSubstr("from 8 to 31 V"));
}

} // namespace glassd::test
