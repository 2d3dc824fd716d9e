// SPDX-License-Identifier: MIT
/* From the CG160160D datasheet, with voltages and delays from a digest of the chip's. */
#include <algorithm>
#include <bit>
#include <utility>

#include "sim/ultrachip.h"

namespace glassd::sim {
namespace {

/* The page address has 7 bits. At one bit a dot, its top two choose one of four screens. */
constexpr chip_geometry uc1611s_geometry = {
	.columns = 256,
	.pages = 128,
	.mirror_width = 240,
	.commons = 160,
	.multiplex_fits_glass = true,
};
constexpr int pages_between_screens = 32;

class uc1611s final : public ultrachip {
public:
	uc1611s(const model &module, u32 seed)
		: ultrachip(module, uc1611s_geometry, { 5, 10, 11, 12 }, seed)
	{
	}

private:
	struct registers {
		ram_window window = { { 0, 255 }, { 0, 79 } };
		bool outside_window = false;
		int shade_code = 3;
		int pattern = 0;
		bool pattern_chosen = false; /* by the driver, rather than by reset or noise */
		bool nibbles_swapped = false;
		bool partial = false;
		address_range partial_commons = { 0, 159 };
	};

	bool one_bit() const { return own_.pattern & 1; }
	int dot_bits() const { return one_bit() ? 1 : 4; }

	void load_defaults() override
	{
		ultrachip::load_defaults();
		own_ = {};
		supply_.contrast = 0xea;
		supply_.bias = 11;
	}

	void reset_pulse() override
	{
		reset_registers();
		hold_off(150ms, "a write less than 150 ms after reset");
	}

	void scramble_registers(noise &random) override
	{
		ultrachip::scramble_registers(random);
		supply_.pump = random.flag();
		scan_.lines = 1 + random.below(160);
		fix_lines(2 * random.below(16));
		own_ = { .window = { { random.below(256), random.below(256) },
				     { random.below(80), random.below(80) } },
			 .outside_window = random.flag(),
			 .shade_code = random.below(4),
			 .pattern = random.below(8),
			 .nibbles_swapped = random.flag(),
			 .partial = random.flag(),
			 .partial_commons = { random.below(160), random.below(160) } };
	}

	void check_supply() override
	{
		struct law {
			int bias;
			double base, step;
		};
		static constexpr law laws[] = { { 5, 4.518, 0.01419 },
						{ 10, 9.048, 0.02768 },
						{ 11, 9.925, 0.03048 },
						{ 12, 10.791, 0.03325 } };

		matrix_chip::check_supply();
		for (const auto &[bias, base, step] : laws) {
			const double voltage = base + step * supply_.contrast.value_or(0);

			if (supply_.bias == bias && voltage > 17.5)
				remark("{:.2f} V is above the chip's limit of 17.5 V", voltage);
		}
	}

	/* Straps choose one of four pairs of addresses, of which the odd one takes data. */
	void transaction(u8 address, byte_span bytes) override
	{
		if ((address & 0x78) != 0x38)
			return decoder::transaction(address, bytes);
		if (address & 1)
			return data_bytes(bytes);

		just_reset_ = false;
		for (u8 byte : bytes) {
			if (std::exchange(just_reset_, false))
				hold_off(1us, "E2 shares an I2C transaction, which it must end");
			command_byte(byte);
		}
	}

	int arguments(u8 opcode) const override
	{
		switch (opcode) {
		case 0x82:
			return 2;
		case 0x30 ... 0x33:
		case 0x81:
		case 0xb8 ... 0xb9:
		case 0xc0:
		case 0xc8:
		case 0xe4 ... 0xe7:
		case 0xf1 ... 0xf7:
			return 1;
		default:
			return 0;
		}
	}

	bool execute(u8 opcode, byte_span args) override
	{
		switch (opcode) {
		case 0x28 ... 0x2b: /* the panel's load */
		case 0xa0 ... 0xa3: /* the line rate */
		case 0xc8:	    /* N-line inversion */
			break;
		case 0x40 ... 0x4f:
			scan_.start_line = (scan_.start_line & 0xf0) | (opcode & 0x0f);
			break;
		case 0x50 ... 0x5f:
			scan_.start_line = (scan_.start_line & 0x0f) | (opcode & 0x0f) << 4;
			break;
		case 0x60 ... 0x6f:
			ram_.set_page(opcode, 0x0f);
			break;
		case 0x70 ... 0x77:
			ram_.set_page((opcode & 7) << 4, 0xf0);
			break;
		case 0x78 ... 0x7f:
		case 0xb0 ... 0xb7:
		case 0xba ... 0xbf:
			return false;
		case 0x82: /* the isolation clocks */
			return args[0] == 0x13 || args[0] == 0x14;
		case 0x84 ... 0x87:
			own_.partial = opcode & 2;
			break;
		case 0x90 ... 0x9f:
			fix_lines(2 * (opcode & 0x0f));
			break;
		case 0xa8 ... 0xaf:
			own_.shade_code = opcode >> 1 & 3;
			if (!std::exchange(supply_.display_on, opcode & 1))
				check_shown_ram();
			break;
		case 0xc0:
			set_mapping(args[0]);
			own_.nibbles_swapped = args[0] & 1;
			break;
		case 0xd0 ... 0xd7:
			own_.pattern_chosen = true;
			if (std::exchange(own_.pattern, opcode & 7) != (opcode & 7))
				check_shown_ram();
			break;
		case 0xe2:
			reset_registers();
			hold_off(10us, "a write less than 10 us after E2");
			just_reset_ = true;
			break;
		case 0xf1:
			if (args[0] > 159)
				remark("the last common is set to {}, but the chip has 160",
				       args[0]);
			scan_.lines = std::min(args[0] + 1, 160);
			break;
		case 0xf2:
			own_.partial_commons.first = args[0];
			break;
		case 0xf3:
			own_.partial_commons.last = args[0];
			break;
		case 0xf4 ... 0xf7:
			set_window(opcode, args[0]);
			break;
		case 0xf8 ... 0xf9:
			own_.outside_window = opcode & 1;
			break;
		default:
			return ultrachip::execute(opcode, args);
		}
		return true;
	}

	void fix_lines(int count)
	{
		scan_.fixed_lines = count;
		scan_.scrolled_lines = geometry_.commons - count;
	}

	void set_window(u8 opcode, u8 value)
	{
		address_range &range = opcode & 1 ? own_.window.pages : own_.window.columns;

		(opcode & 2 ? range.last : range.first) = value;
		ram_.lose_address("data after a change of window, which may have moved the "
				  "address; set page and column");
	}

	/* The registers' window, in the page addresses of the screen that is being written. */
	addressing effective_addressing() const
	{
		const int base = one_bit() ? ram_.page() & -pages_between_screens : 0;
		const int last = base + (one_bit() ? 19 : 79);
		const ram_window window = { own_.window.columns,
					    { base + own_.window.pages.first,
					      std::min(base + own_.window.pages.last, last) } };
		addressing mode = addressing_;

		mode.stamp = own_.pattern_chosen ? dot_bits() : 0;
		mode.window = window;
		/* The page address has five bits there, so 79 may well end the window at 15. */
		if (one_bit() && own_.window.pages.last > 19 && mode.wrap != at_end::unknown) {
			mode.wrap = at_end::unknown;
			mode.why_no_wrap = "data that wraps in a window whose last page is beyond "
					   "the 20 that there are at one bit a dot; send F7 13";
		}
		if (own_.outside_window) {
			mode.window = { { 0, 255 }, { base, last } };
			mode.protect = window;
		}
		return mode;
	}

	void store(byte_span bytes) override
	{
		const addressing mode = effective_addressing();

		if (!disturbed()) {
			if (one_bit() && own_.shade_code != 0)
				remark("data at one bit a dot while greys are enabled; send A8 "
				       "first");
			if (mode.mirrored && mode.window.columns != ram_.whole().columns)
				remark("data for a window with mirrored columns, whose effect is "
				       "unknown");
		}
		if (!own_.nibbles_swapped)
			return write_ram(bytes, mode);

		for (u8 byte : bytes)
			write_ram(std::array{ std::rotl(byte, 4) }, mode);
	}

	int page_of(int line) const
	{
		return one_bit() ? (own_.pattern >> 1) * pages_between_screens + line / 8
				 : line / 2;
	}

	/* No source says how the four screens of one bit overlay the RAM of four. */
	void check_shown_ram()
	{
		for (int y = 0; y < module_.height && supply_.display_on; y++) {
			const int line = line_on(common_of_row(y));

			for (int x = 0; x < module_.width && line >= 0; x++) {
				const int segment = segment_of_column(x);
				const int stamp =
					segment < 0 ? 0 : ram_.stamp_at(segment, page_of(line));

				if (stamp != 0 && stamp != dot_bits())
					return remark("RAM is shown in another mode than it was "
						      "written in; write all of it again first");
			}
		}
	}

	int line_on(int common) const override
	{
		if (own_.partial && !own_.partial_commons.holds(common))
			return -1;
		return matrix_chip::line_on(common);
	}

	int level_at(int segment, int line) const override
	{
		static constexpr std::array shown_bits = { 1, 3, 2, 4 };
		const int bits = shown_bits.at(own_.shade_code);
		const u8 byte = ram_.at(segment, page_of(line));

		if (one_bit())
			return byte >> (line % 8) & 1 ? 255 : 0;
		return ((byte >> (line % 2 * 4) & 15) >> (4 - bits)) * 255 / ((1 << bits) - 1);
	}

	registers own_;
	bool just_reset_ = false;
};

} // namespace

std::unique_ptr<simulator> make_uc1611s(const model &module, u32 seed)
{
	return std::make_unique<uc1611s>(module, seed);
}

} // namespace glassd::sim
