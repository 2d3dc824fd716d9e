// SPDX-License-Identifier: MIT
/*
 * From the GH12864-20 datasheet. Upsets spare the multiplex rate and the pump: their commands mean
 * other things on the UC1601s, so a driver for both does well to leave them alone.
 */
#include "sim/ultrachip.h"

namespace glassd::sim {
namespace {

class uc1601 final : public ultrachip {
public:
	uc1601(const model &module, u32 seed) : ultrachip(module, { 132, 9 }, { 6, 7, 8, 9 }, seed)
	{
	}

private:
	void load_defaults() override
	{
		ultrachip::load_defaults();
		supply_.contrast = 0xc0;
		supply_.bias = 9;
	}

	void reset_pulse() override
	{
		reset_registers();
		hold_off(6ms,
			 "a write less than 6 ms after reset, the least that is known to work");
	}

	int arguments(u8 opcode) const override
	{
		return opcode == 0x81 || (opcode & 0xfe) == 0x30 || (opcode & 0xfc) == 0xe4;
	}

	bool execute(u8 opcode, byte_span args) override
	{
		switch (opcode) {
		case 0x20 ... 0x22:
			remark("a multiplex rate other than 1/65, whose rows are unknown");
			break;
		case 0x23:
		case 0x28 ... 0x29: /* the panel's load */
		case 0xa0 ... 0xa1: /* the frame rate */
			break;
		case 0xc0 ... 0xcf:
			if (opcode & 9)
				return false;
			set_mapping(opcode);
			break;
		case 0xee:
			return_to_mark();
			break;
		case 0xef:
			mark_column();
			break;
		default:
			return ultrachip::execute(opcode, args);
		}
		return true;
	}
};

} // namespace

std::unique_ptr<simulator> make_uc1601(const model &module, u32 seed)
{
	return std::make_unique<uc1601>(module, seed);
}

} // namespace glassd::sim
