// SPDX-License-Identifier: MIT
#include "bus/gpio.h"

#include <gpiod.h>

#include <array>
#include <cerrno>

#include "base/owned.h"

namespace glassd {

using chip_handle = owned<gpiod_chip, gpiod_chip_close>;
using line_values = std::array<gpiod_line_value, 32>;

static line_values values_of(u32 levels)
{
	line_values values;

	for (std::size_t i = 0; i < values.size(); i++)
		values[i] = levels >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
	return values;
}

struct gpio_request::handles {
	owned<gpiod_line_request, gpiod_line_request_release> request;
	owned<gpiod_edge_event_buffer, gpiod_edge_event_buffer_free> edges;
	unsigned first_offset = 0;

	/* Without levels, the lines are inputs. */
	bool claim(const std::string &path, std::span<const unsigned> offsets,
		   std::optional<u32> levels, bool pull_up = false)
	{
		const owned<gpiod_line_settings, gpiod_line_settings_free> settings(
			gpiod_line_settings_new());
		const owned<gpiod_line_config, gpiod_line_config_free> lines(
			gpiod_line_config_new());
		const owned<gpiod_request_config, gpiod_request_config_free> config(
			gpiod_request_config_new());
		const chip_handle chip(gpiod_chip_open(path.c_str()));

		if (!settings || !lines || !config || !chip)
			return false;

		gpiod_request_config_set_consumer(config.get(), gpio_consumer);
		gpiod_line_settings_set_direction(settings.get(),
						  levels ? GPIOD_LINE_DIRECTION_OUTPUT
							 : GPIOD_LINE_DIRECTION_INPUT);
		if (!levels)
			gpiod_line_settings_set_edge_detection(settings.get(),
							       GPIOD_LINE_EDGE_BOTH);
		if (pull_up)
			gpiod_line_settings_set_bias(settings.get(), GPIOD_LINE_BIAS_PULL_UP);
		if (gpiod_line_config_add_line_settings(lines.get(), offsets.data(), offsets.size(),
							settings.get()) < 0)
			return false;
		if (levels && gpiod_line_config_set_output_values(
				      lines.get(), values_of(*levels).data(), offsets.size()) < 0)
			return false;

		first_offset = offsets[0];
		request.reset(gpiod_chip_request_lines(chip.get(), config.get(), lines.get()));
		return request != nullptr;
	}
};

static std::string or_empty(const char *text)
{
	return text ? text : "";
}

static gpio_line inspect_line(gpiod_chip *chip, unsigned offset)
{
	const owned<gpiod_line_info, gpiod_line_info_free> line(
		gpiod_chip_get_line_info(chip, offset));

	if (!line)
		return {};
	return { or_empty(gpiod_line_info_get_name(line.get())),
		 gpiod_line_info_is_used(line.get()),
		 or_empty(gpiod_line_info_get_consumer(line.get())) };
}

gpio_chip inspect_gpio_chip(const std::string &path)
{
	gpio_chip result{ .path = path };
	const chip_handle chip(gpiod_chip_open(path.c_str()));
	const owned<gpiod_chip_info, gpiod_chip_info_free> info(
		chip ? gpiod_chip_get_info(chip.get()) : nullptr);

	if (!info) {
		result.failure = errno;
		return result;
	}
	result.label = or_empty(gpiod_chip_info_get_label(info.get()));
	for (unsigned i = 0; i < gpiod_chip_info_get_num_lines(info.get()); i++)
		result.lines.push_back(inspect_line(chip.get(), i));
	return result;
}

gpio_request::gpio_request() : handles_(std::make_unique<handles>()) {}
gpio_request::~gpio_request() = default;

bool gpio_request::claim_outputs(const std::string &chip, std::span<const unsigned> offsets,
				 u32 levels)
{
	return handles_->claim(chip, offsets, levels);
}

bool gpio_request::set(u32 levels)
{
	return gpiod_line_request_set_values(handles_->request.get(), values_of(levels).data()) ==
	       0;
}

bool gpio_request::claim_input(const std::string &chip, unsigned offset, bool pull_up)
{
	handles_->edges.reset(gpiod_edge_event_buffer_new(1));
	return handles_->edges && handles_->claim(chip, { &offset, 1 }, std::nullopt, pull_up);
}

std::optional<bool> gpio_request::level()
{
	const gpiod_line_value value =
		gpiod_line_request_get_value(handles_->request.get(), handles_->first_offset);

	if (value == GPIOD_LINE_VALUE_ERROR)
		return std::nullopt;
	return value == GPIOD_LINE_VALUE_ACTIVE;
}

int gpio_request::edge_fd() const
{
	return gpiod_line_request_get_fd(handles_->request.get());
}

std::optional<time_point> gpio_request::read_edge()
{
	gpiod_edge_event_buffer *edges = handles_->edges.get();

	if (gpiod_line_request_read_edge_events(handles_->request.get(), edges, 1) < 1)
		return std::nullopt;
	return time_point(nanoseconds(
		gpiod_edge_event_get_timestamp_ns(gpiod_edge_event_buffer_get_event(edges, 0))));
}

} // namespace glassd
