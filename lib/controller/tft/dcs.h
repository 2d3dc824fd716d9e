// SPDX-License-Identifier: MIT
/* The MIPI Display Command Set, as TFT controllers take it on SPI. */
#pragma once

#include "controller/lcd/lcd_chip.h"

namespace glassd::dcs {

/* By their names in Linux's mipi_display.h. */
enum opcode : u8 {
	nop = 0x00,
	soft_reset = 0x01,
	enter_sleep_mode = 0x10,
	exit_sleep_mode = 0x11,
	enter_partial_mode = 0x12,
	enter_normal_mode = 0x13,
	exit_invert_mode = 0x20,
	enter_invert_mode = 0x21,
	set_display_off = 0x28,
	set_display_on = 0x29,
	set_column_address = 0x2a,
	set_page_address = 0x2b,
	write_memory_start = 0x2c,
	set_scroll_area = 0x33,
	set_address_mode = 0x36,
	set_scroll_start = 0x37,
	exit_idle_mode = 0x38,
	enter_idle_mode = 0x39,
	set_pixel_format = 0x3a,
	write_memory_continue = 0x3c,
};

/* After these, the chip takes no command for so long. */
inline constexpr milliseconds command_pause = 5ms;

constexpr bool pauses_after(u8 command)
{
	return command == soft_reset || command == enter_sleep_mode || command == exit_sleep_mode;
}

/* The bits of set_address_mode, or MADCTL. MV comes first; the mirrors are then of the RAM. */
enum address_mode : u8 { my = 0x80, mx = 0x40, mv = 0x20, bgr = 0x08 };

/* A bit of a maker's own command that acts as one of those does, once it leaves its reset value. */
struct steering_bit {
	u8 opcode;
	u8 argument; /* counted from 1 */
	u8 mask;
	u8 at_reset;
	u8 acts_as;
};

/* What differs between the chips. */
struct variant {
	chip facts;
	hertz usual_speed; /* what common drivers use on it, which is mostly above its rating */
	bool has_16_bits = true; /* on SPI. Behind a bridge, all have. */
	std::array<steering_bit, 3> steering{};
};

extern const variant variants[8];
extern const lcd_chip commands;

const variant &variant_of(const model &module);

/* The bits of MADCTL that the maker's commands of the module's init stand for. */
u8 steering_of(const model &module);

/* The MADCTL under which a frame is upright and has its colours. It never has MV. */
u8 upright_mode(const model &module);

/* A command and its arguments. On a bridge, each of those bytes is a 16-bit word. */
void add_command(script &out, bool bridge, byte_span bytes);

void declare(const conf::keys &on, model &module);
planner_maker plan_in_windows;

} // namespace glassd::dcs
