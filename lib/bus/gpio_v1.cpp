// SPDX-License-Identifier: MIT
#include "bus/gpio.h"

#include <gpiod.h>

#include <array>
#include <cerrno>

namespace glassd {

using chip_handle = std::unique_ptr<gpiod_chip, decltype(&gpiod_chip_close)>;
using line_values = std::array<int, 32>;

struct gpio_request::handles {
	chip_handle chip{ nullptr, gpiod_chip_close }; /* closing it releases the lines */
	gpiod_line_bulk lines{};

	bool find(const std::string &path, std::span<const unsigned> offsets)
	{
		std::vector<unsigned> writable(offsets.begin(), offsets.end());

		chip.reset(gpiod_chip_open(path.c_str()));
		return chip && gpiod_chip_get_lines(chip.get(), writable.data(), writable.size(),
						    &lines) == 0;
	}
};

static line_values values_of(u32 levels)
{
	line_values values;

	for (std::size_t i = 0; i < values.size(); i++)
		values[i] = levels >> i & 1;
	return values;
}

static std::string or_empty(const char *text)
{
	return text ? text : "";
}

gpio_chip inspect_gpio_chip(const std::string &path)
{
	gpio_chip result{ .path = path };
	const chip_handle chip(gpiod_chip_open(path.c_str()), gpiod_chip_close);

	if (!chip) {
		result.failure = errno;
		return result;
	}
	result.label = or_empty(gpiod_chip_label(chip.get()));
	result.lines.resize(gpiod_chip_num_lines(chip.get()));
	for (unsigned i = 0; i < result.lines.size(); i++) {
		if (gpiod_line *line = gpiod_chip_get_line(chip.get(), i))
			result.lines[i] = { or_empty(gpiod_line_name(line)),
					    gpiod_line_is_used(line),
					    or_empty(gpiod_line_consumer(line)) };
		else if (errno == EINVAL || errno == ENOTTY)
			result.lacks_abi = true; /* since the line exists */
	}
	return result;
}

gpio_request::gpio_request() : handles_(std::make_unique<handles>()) {}
gpio_request::~gpio_request() = default;

bool gpio_request::claim_outputs(const std::string &chip, std::span<const unsigned> offsets,
				 u32 levels)
{
	return handles_->find(chip, offsets) &&
	       gpiod_line_request_bulk_output(&handles_->lines, gpio_consumer,
					      values_of(levels).data()) == 0;
}

bool gpio_request::set(u32 levels)
{
	return gpiod_line_set_value_bulk(&handles_->lines, values_of(levels).data()) == 0;
}

bool gpio_request::claim_input(const std::string &chip, unsigned offset, bool pull_up)
{
	const int flags = pull_up ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP : 0;

	return handles_->find(chip, { &offset, 1 }) &&
	       gpiod_line_request_bulk_both_edges_events_flags(&handles_->lines, gpio_consumer,
							       flags) == 0;
}

std::optional<bool> gpio_request::level()
{
	const int value = gpiod_line_get_value(handles_->lines.lines[0]);

	return value < 0 ? std::nullopt : std::optional(value != 0);
}

int gpio_request::edge_fd() const
{
	return gpiod_line_event_get_fd(handles_->lines.lines[0]);
}

std::optional<time_point> gpio_request::read_edge()
{
	gpiod_line_event edge;

	if (gpiod_line_event_read(handles_->lines.lines[0], &edge) < 0)
		return std::nullopt;
	return time_point(seconds(edge.ts.tv_sec) + nanoseconds(edge.ts.tv_nsec));
}

} // namespace glassd
