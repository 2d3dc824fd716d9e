// SPDX-License-Identifier: MIT
#include "bus/pwm.h"

#include <gmock/gmock.h>

#include <filesystem>

#include "base/error.h"
#include "support/scratch.h"

namespace glassd::test {

class sysfs : public testing::Test {
protected:
	sysfs() { chips[0].lines.resize(54); }

	void add_chip(int number, const std::string &device) const
	{
		const std::string chip = fmt::format("sys/class/pwm/pwmchip{}", number);

		root.write("sys/devices/" + device + "/uevent", "");
		root.write(chip + "/export", "");
		std::filesystem::create_symlink("../../../devices/" + device,
						root.path(chip + "/device"));
	}

	/* "CHIP CHANNEL" */
	std::string found(unsigned pin) const
	{
		const auto channel = find_pwm(find_line({ .offset = pin }, chips), chips, files);

		return channel ? fmt::format("{} {}", channel->chip.back(), channel->number)
			       : "none";
	}

	scratch root;
	host_files files{ root.path() };
	std::vector<gpio_chip> chips{ { "/dev/gpiochip0", "pinctrl-rp1" } };
};

TEST_F(sysfs, of_a_pi_5_on_linux_6_6_has_the_header_s_pwm_last)
{
	add_chip(0, "107d517a80.pwm");
	add_chip(2, "1f00098000.pwm");
	add_chip(6, "1f0009c000.pwm");
	EXPECT_EQ(found(12), "2 0");
	EXPECT_EQ(found(13), "2 1");
	EXPECT_EQ(found(18), "2 2");
	EXPECT_EQ(found(19), "2 3");
	EXPECT_EQ(found(24), "none");
}

TEST_F(sysfs, of_a_pi_5_on_linux_6_12_never_gives_the_fan_s)
{
	add_chip(0, "1f0009c000.pwm");
	EXPECT_EQ(found(18), "none");
	add_chip(1, "1f00098000.pwm");
	EXPECT_EQ(found(18), "1 2");
}

TEST_F(sysfs, of_a_pi_4_has_two_channels_for_the_pins_that_an_overlay_gave)
{
	add_chip(0, "fe20c000.pwm");
	EXPECT_EQ(found(18), "0 0");
	chips[0].peripherals = { { "pwm", "fe20c000.pwm", {}, { 19 } } };
	EXPECT_EQ(found(18), "none");
	EXPECT_EQ(found(19), "0 1");
}

TEST_F(sysfs, gets_a_period_a_duty_and_an_export_only_if_that_is_needed)
{
	const std::string chip = "/sys/class/pwm/pwmchip0";

	add_chip(0, "fe20c000.pwm");
	for (const char *name : { "/pwm1/period", "/pwm1/duty_cycle", "/pwm1/enable" })
		root.write(chip.substr(1) + name, "0\n");
	pwm_output({ chip, 1 }, 0, files).set(0.25);
	EXPECT_EQ(files.text(chip + "/pwm1/period"), "1000000");
	EXPECT_EQ(files.text(chip + "/pwm1/duty_cycle"), "250000");
	EXPECT_EQ(files.text(chip + "/pwm1/enable"), "1");
	EXPECT_EQ(files.text(chip + "/export"), "");

	EXPECT_THAT(
		[&] {
			pwm_output({ chip, 0 }, 0, files);
		},
		testing::ThrowsMessage<error>(testing::HasSubstr("backlight: cannot write")));
	EXPECT_EQ(files.text(chip + "/export"), "0");
}

} // namespace glassd::test
