// SPDX-License-Identifier: MIT
/* The controllers of colour e-paper. They share their cycle, and a model brings the set-up. */
#pragma once

#include "controller/epaper/epaper.h"

namespace glassd::colour_epaper {

/* No datasheet was at hand. These are the names that the makers' drivers use. */
enum opcode {
	power_off_command = 0x02,
	power_on_command = 0x04,
	deep_sleep_command = 0x07,
	data_start_transmission = 0x10,
	display_refresh = 0x12,
	vcom_and_data_interval = 0x50,
	resolution_setting = 0x61,
};

struct settings : epaper::settings {
	std::vector<init_step> init;		/* after the reset */
	std::vector<init_step> before_refresh;	/* with the high voltage on */
	std::vector<init_step> after_power_off; /* before deep sleep */
	bool power_on_first = false;		/* before the picture is sent, and not after */
	milliseconds power_off_time = 1s;	/* inferred: Waveshare's pause on the UC8159 */

	bool operator==(const settings &) const = default;
};

/* A row on the wire is whole bytes on every chip. */
inline int row_dots(const model &module)
{
	return (module.width + 7) / 8 * 8;
}

milliseconds waits_in(const std::vector<init_step> &steps);

void declare(const conf::keys &on, model &module);

} // namespace glassd::colour_epaper
