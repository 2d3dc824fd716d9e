// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include "base/error.h"
#include "bus/line_lookup.h"
#include "bus/wired_transport.h"
#include "model/bus_settings.h"
#include "support/chips.h"
#include "support/scratch.h"

using namespace glassd;
using testing::AllOf;
using testing::HasSubstr;

static gpio_chip chip_at(int number, const char *label, std::size_t lines = 54)
{
	return { "/dev/gpiochip" + std::to_string(number), label, std::vector<gpio_line>(lines) };
}

template <typename Action>
static std::string failure_of(Action action)
{
	try {
		action();
	} catch (const error &failure) {
		return failure.what();
	}
	return "no failure";
}

static std::string lookup_failure(const line_spec &spec, const std::vector<gpio_chip> &chips)
{
	return failure_of([&] { find_line(spec, chips); });
}

TEST(line_lookup, finds_the_header_under_any_number)
{
	for (const char *label : { "pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1" }) {
		for (const int number : { 0, 4, 15 }) {
			const std::vector chips{ chip_at(1, "gpio-brcmstb"),
						 chip_at(number, label) };
			const found_line line = find_line({ .offset = 24 }, chips);

			EXPECT_EQ(line.chip, chips[1].path);
			EXPECT_EQ(line.offset, 24U);
			EXPECT_EQ(line.title, "GPIO24");
		}
	}
}

TEST(line_lookup, takes_a_chip_by_name_path_label_or_number)
{
	const std::vector chips{ chip_at(0, "pinctrl-rp1"), chip_at(12, "mcp23017", 16) };

	for (const char *name : { "gpiochip12", "/dev/gpiochip12", "mcp23017", "12" })
		EXPECT_EQ(find_line({ .chip = name, .offset = 3 }, chips).title,
			  "line 3 of gpiochip12");
	EXPECT_THAT(
		lookup_failure({ .chip = "gpiochip92" }, chips),
		AllOf(HasSubstr("no GPIO chip 'gpiochip92'"), HasSubstr("gpiochip12 (mcp23017)")));
	EXPECT_THAT(lookup_failure({ .chip = "mcp23017", .offset = 16 }, chips),
		    HasSubstr("has no line 16"));
}

TEST(line_lookup, a_number_does_not_depend_on_the_name)
{
	for (const char *name : { "GPIO_GCLK", "GPIO4", "" }) {
		std::vector chips{ chip_at(0, "pinctrl-bcm2835") };

		chips[0].lines[4].name = name;
		EXPECT_EQ(find_line({ .offset = 4 }, chips).offset, 4U);
	}
}

TEST(line_lookup, a_name_must_be_unique_or_have_a_chip)
{
	std::vector chips{ chip_at(0, "first"), chip_at(1, "second") };

	chips[1].lines[7].name = "LCD_DC";
	EXPECT_EQ(find_line({ .name = "LCD_DC" }, chips).title, "line 7 of gpiochip1");
	chips[0].lines[2].name = "LCD_DC";
	EXPECT_THAT(lookup_failure({ .name = "LCD_DC" }, chips), HasSubstr("both line 2 of"));
	EXPECT_EQ(find_line({ .chip = "first", .name = "LCD_DC" }, chips).offset, 2U);
	EXPECT_THAT(lookup_failure({ .name = "\x1b[2J" }, chips), HasSubstr("called '\\x1b[2J'"));
}

TEST(line_lookup, never_guesses_a_header)
{
	EXPECT_THAT(lookup_failure({ .offset = 4 }, { chip_at(0, "300b000.pinctrl") }),
		    HasSubstr("gpiochip0 (300b000.pinctrl)"));
	EXPECT_THAT(lookup_failure({ .offset = 4 }, {}), HasSubstr("chips: none"));
}

TEST(line_lookup, blames_a_closed_chip_only_if_the_line_is_not_found)
{
	std::vector<gpio_chip> chips{ { .path = "/dev/gpiochip90", .failure = EACCES } };

	EXPECT_THAT(lookup_failure({ .offset = 4 }, chips),
		    HasSubstr("/dev/gpiochip90: Permission"));
	chips.push_back(chip_at(1, "pinctrl-rp1"));
	EXPECT_EQ(find_line({ .offset = 4 }, chips).title, "GPIO4");
}

TEST(line_lookup, leaves_an_inky_s_select_to_the_kernel_only_if_that_works_it_for_the_device)
{
	const auto own_select = [](const char *holder, const char *device, bool yields = true) {
		std::vector chips{ chip_at(0, "pinctrl-bcm2711") };
		const bus_settings bus{ .device = device,
					.cs_yields = yields,
					.cs = { { .offset = 8 } } };

		chips[0].lines[8] = { "SPI_CE0_N", *holder != 0, holder };
		return !as_on_host(bus, chips).cs.empty();
	};

	EXPECT_FALSE(own_select("spi0 CS0", "/dev/spidev0.0"));
	EXPECT_FALSE(own_select("spi-bcm2835", "/dev/spidev0.0"));
	EXPECT_TRUE(own_select("", "/dev/spidev0.0"));
	EXPECT_TRUE(own_select("inky", "/dev/spidev0.0"));
	EXPECT_TRUE(own_select("spi0 CS0", "/dev/spidev0.1"));
	EXPECT_TRUE(own_select("spi0 CS0", "/dev/spidev0.0", false));
}

TEST(line_lookup, names_the_holder_and_the_remedy)
{
	std::vector chips{ chip_at(0, "pinctrl-bcm2711") };

	chips[0].lines[8] = { "SPI_CE0_N", true, "spi0 CS0" };
	EXPECT_THAT(held_line_message(find_line({ .offset = 8 }, chips)),
		    AllOf(HasSubstr("GPIO8 is held by 'spi0 CS0'"), HasSubstr("leave `cs` out")));
}

TEST(chip_select, follows_the_polarity)
{
	bus_settings three{ .cs = std::vector<line_spec>(3) };

	EXPECT_EQ(select_levels(three, 0b100), 0b011U);
	EXPECT_EQ(select_levels(three, 0), 0b111U);
	three.cs_active_high = true;
	EXPECT_EQ(select_levels(three, 0b101), 0b101U);
	EXPECT_EQ(select_levels(three, 0), 0U);
}

TEST(chip_select, follows_the_codes)
{
	const bus_settings coded{ .cs = std::vector<line_spec>(2), .cs_codes = { 0, 2, 1 } };

	EXPECT_EQ(select_levels(coded, 0b001), 0U);
	EXPECT_EQ(select_levels(coded, 0b010), 2U);
	EXPECT_EQ(select_levels(coded, 0b100), 1U);
	EXPECT_EQ(select_levels(coded, 0), 3U);
}

TEST(transport, names_a_missing_or_wrong_device)
{
	const test::scratch folder;
	const std::string plain = folder.write("plain", "");
	const auto open = [](bus_type type, const std::string &device) {
		return failure_of([&] {
			open_transport({ .type = type, .device = device }, find_chip("uc1611s"));
		});
	};

	EXPECT_THAT(open(bus_type::spi, folder.path("spidev0.0")),
		    AllOf(HasSubstr("spidev0.0 does not exist"), HasSubstr("dtparam=spi=on")));
	EXPECT_THAT(open(bus_type::spi, folder.path("spidev1.0")), HasSubstr("dtoverlay=spi1-1cs"));
	EXPECT_THAT(open(bus_type::i2c, folder.path("i2c-1")), HasSubstr("dtparam=i2c_arm=on"));
	EXPECT_THAT(open(bus_type::spi, plain), HasSubstr("is no SPI device"));
	EXPECT_THAT(open(bus_type::i2c, plain), HasSubstr("is no I2C adapter"));
}

TEST(transport, a_pause_is_never_short)
{
	for (const nanoseconds time : { 450ns, 16'000ns, 101'000ns, 2'000'000ns }) {
		const time_point start = std::chrono::steady_clock::now();

		pause_for(time);
		EXPECT_GE(std::chrono::steady_clock::now() - start, time);
	}
}
