// SPDX-License-Identifier: MIT
#include "sim/ultrachip.h"

namespace glassd::sim {

ultrachip::ultrachip(const model &module, const chip_geometry &geometry, const bias_table &biases,
		     u32 seed)
	: matrix_chip(module, geometry, seed), biases_(biases)
{
}

void ultrachip::load_defaults()
{
	supply_.pump = true;
	set_address_control(1);
}

void ultrachip::scramble_registers(noise &random)
{
	supply_.bias.reset();
	set_address_control(random.below(8));
}

void ultrachip::set_address_control(int bits)
{
	addressing_.wrap = bits & 1 ? at_end::next_line : at_end::unknown;
	addressing_.page_first = bits & 2;
	addressing_.pages_descend = bits & 4;
}

void ultrachip::set_mapping(u8 bits)
{
	addressing_.mirrored = bits & 2;
	scan_.reversed = bits & 4;
}

bool ultrachip::execute(u8 opcode, byte_span args)
{
	switch (opcode) {
	case 0x24 ... 0x27: /* the temperature slope */
		break;
	case 0x2c ... 0x2f: /* 2C takes the voltage from outside, and no module supplies it */
		supply_.pump = opcode != 0x2c;
		break;
	case 0x30 ... 0x33:
	case 0xb8 ... 0xb9:
	case 0xe4 ... 0xe7:
		if (args.empty())
			return matrix_chip::execute(opcode, args);
		remark("command {:02X} is for the factory, and can change the chip for good",
		       opcode);
		break;
	case 0x88 ... 0x8f:
		set_address_control(opcode & 7);
		break;
	case 0xe2:
		reset_registers();
		break;
	case 0xe8 ... 0xeb:
		supply_.bias = biases_.at(opcode & 3);
		break;
	default:
		return matrix_chip::execute(opcode, args);
	}
	return true;
}

} // namespace glassd::sim
