// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/units.h"

/*
 * The part of libgpiod that glassd uses, once in gpio_v1.cpp and once in gpio_v2.cpp. Failures are
 * reported in errno, since only callers know what a line is for.
 */
namespace glassd {

inline constexpr char gpio_consumer[] = "glassd";

struct gpio_line {
	std::string name;
	bool used = false;
	std::string holder; /* may be empty although the line is used */
};

/* A device that has switched some of a chip's pins to a function of its own. */
struct peripheral {
	std::string kind;   /* as the device tree has it: spi, i2c, serial, i2s */
	std::string name;   /* 3f204000.spi */
	std::string folder; /* in /sys, if binding its driver sets the pins */
	std::vector<unsigned> pins;
};

struct gpio_chip {
	std::string path;
	std::string label;
	std::vector<gpio_line> lines;
	int failure = 0; /* why it could not be opened */
	std::vector<peripheral> peripherals;
	bool lacks_abi = false; /* the kernel does not know libgpiod 1's requests */
};

gpio_chip inspect_gpio_chip(const std::string &path);

/* Lines of one chip that the kernel has granted. Bit n of `levels` is the nth line asked for. */
class gpio_request {
public:
	gpio_request();
	~gpio_request();

	[[nodiscard]] bool claim_outputs(const std::string &chip, std::span<const unsigned> offsets,
					 u32 levels);
	[[nodiscard]] bool set(u32 levels);

	/* One input that reports both edges. Unless it is pulled up, its bias stays as it is. */
	[[nodiscard]] bool claim_input(const std::string &chip, unsigned offset,
				       bool pull_up = false);

	/* Of the first line, as the hardware reads it. */
	std::optional<bool> level();

	/* While the descriptor is readable, this gives the time of the oldest edge. */
	int edge_fd() const;
	std::optional<time_point> read_edge();

private:
	struct handles;
	std::unique_ptr<handles> handles_;
};

} // namespace glassd
