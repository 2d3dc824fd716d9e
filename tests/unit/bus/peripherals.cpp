// SPDX-License-Identifier: MIT
#include "bus/peripherals.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <map>

#include "base/error.h"
#include "bus/line_lookup.h"
#include "support/scratch.h"

using namespace glassd;
using namespace std::string_literals;
using testing::AllOf;
using testing::HasSubstr;

/* The part of a Pi's /sys that tells of pins, with groups as its device trees write them. */
class pi_tree : public testing::Test {
protected:
	using properties = std::map<std::string, std::string>;

	static std::string cells(std::initializer_list<char> numbers)
	{
		std::string bytes;

		for (const char number : numbers)
			bytes += { 0, 0, 0, number };
		return bytes;
	}

	void link(const std::string &path, const std::string &node)
	{
		std::filesystem::create_directory_symlink(root.path(tree + node), root.path(path));
	}

	/* A device with a group of its own. */
	void add(const std::string &kind, const properties &group, bool bound = true)
	{
		const std::string folder = "sys/bus/platform/devices/1000." + kind;
		const std::string handle = cells({ ++last_handle });

		root.write(fmt::format("{}gpio/{}_pins/phandle", tree, kind), handle);
		for (const auto &[name, value] : group)
			root.write(fmt::format("{}gpio/{}_pins/{}", tree, kind, name), value);
		root.write(tree + kind + "/name", kind + '\0');
		root.write(tree + kind + "/pinctrl-names", "default\0"s);
		root.write(tree + kind + "/pinctrl-0", handle);
		root.write(folder + (bound ? "/driver" : "/uevent"), "");
		link(folder + "/of_node", kind);
	}

	std::vector<unsigned> taken()
	{
		std::vector<unsigned> pins;

		for (const peripheral &one : find_peripherals(header, { root.path() }))
			pins.insert(pins.end(), one.pins.begin(), one.pins.end());
		return pins;
	}

	std::string refusal(const std::string &role, unsigned offset)
	{
		header.peripherals = find_peripherals(header, { root.path() });
		try {
			usable_line({ role, { .offset = offset }, false }, { &header, 1 });
		} catch (const error &failure) {
			return failure.what();
		}
		return {};
	}

	void SetUp() override
	{
		root.write(tree + "gpio/name", "gpio");
		root.write("sys/bus/gpio/devices/gpiochip0/dev", "");
		link("sys/bus/gpio/devices/gpiochip0/of_node", "gpio");
	}

	const std::string tree = "sys/firmware/devicetree/base/";
	test::scratch root;
	gpio_chip header{ "/dev/gpiochip0", "pinctrl-bcm2711", std::vector<gpio_line>(54) };
	char last_handle = '\n' - 1; /* a property that ends in a line break must stay whole */
};

TEST_F(pi_tree, takes_only_the_pins_that_a_working_device_switches)
{
	add("spi",
	    { { "brcm,pins", cells({ 8, 9, 10 }) }, { "brcm,function", cells({ 1, 4, 4 }) } });
	add("i2c", { { "brcm,pins", cells({ 2, 3 }) }, { "brcm,function", cells({ 4 }) } });
	add("keys", { { "brcm,pins", cells({ 5 }) }, { "brcm,function", cells({ 0 }) } });
	add("pulls", { { "brcm,pins", cells({ 6 }) }, { "brcm,pull", cells({ 2 }) } });
	add("pwm", { { "brcm,pins", cells({ 12 }) }, { "brcm,function", cells({ 4 }) } }, false);
	EXPECT_EQ(taken(), (std::vector<unsigned>{ 2, 3, 9, 10 }));
}

TEST_F(pi_tree, reads_the_groups_of_a_pi_5)
{
	add("i2c", { { "pins", "gpio2\0gpio3\0"s }, { "function", "i2c1\0"s } });
	add("keys", { { "pins", "gpio5\0"s }, { "function", "gpio\0"s } });
	add("serial", { { "pin_txd/pins", "gpio14\0"s }, { "pin_txd/function", "uart0\0"s } });
	/* The overlay that frees MISO lays its list over the tree's own. */
	add("spi", { { "pins", "gpio9\0gpio10\0gpio11\0"s },
		     { "brcm,pins", cells({ 10, 11 }) },
		     { "function", "spi0\0"s } });
	EXPECT_EQ(taken(), (std::vector<unsigned>{ 2, 3, 14, 10, 11 }));
}

TEST_F(pi_tree, knows_the_pins_that_the_firmware_gives_the_first_uart)
{
	add("serial", { { "brcm,pins", "" }, { "brcm,function", "" } });
	EXPECT_EQ(refusal("dc", 14), "");
	root.write(tree + "aliases/serial0", "/serial\0"s);
	EXPECT_THAT(refusal("dc", 14), HasSubstr("switch that serial port off"));
}

TEST_F(pi_tree, goes_by_the_usual_devices_where_the_tree_is_hidden)
{
	EXPECT_TRUE(taken().empty());
	root.write("dev/spidev0.1", "");
	root.write("dev/serial0", "");
	EXPECT_EQ(taken(), (std::vector<unsigned>{ 9, 10, 11, 14, 15 }));
}

TEST_F(pi_tree, names_the_setting_the_pin_and_the_remedy)
{
	add("spi", { { "brcm,pins", cells({ 9, 10, 11 }) }, { "brcm,function", cells({ 4 }) } });
	add("i2s", { { "brcm,pins", cells({ 18, 19 }) }, { "brcm,function", cells({ 4 }) } });

	EXPECT_THAT(refusal("reset", 11), AllOf(HasSubstr("reset: GPIO11 is a pin of 1000.spi"),
						HasSubstr("pin 11 of the header is GPIO17")));
	EXPECT_THAT(refusal("dc", 9), HasSubstr("no_miso"));
	EXPECT_THAT(refusal("power", 18), AllOf(HasSubstr("power: GPIO18 is a pin of 1000.i2s"),
						HasSubstr("audio"), HasSubstr("`power: off`")));
	EXPECT_EQ(refusal("reset", 17), "");
}
