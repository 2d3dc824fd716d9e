// SPDX-License-Identifier: MIT
#include <algorithm>

#include "sim/matrix_chip.h"

namespace glassd::sim {
namespace {

class ks0108 final : public matrix_chip {
public:
	ks0108(const model &slice, u32 seed) : matrix_chip(slice, { 64, 8 }, seed) {}

	/* It has no command with an argument, and few registers. */
	void upset(u32 seed) override
	{
		noise random(seed);

		scramble_registers(random);
	}

private:
	static constexpr std::string_view too_fast =
		"a write while the chip is busy with the one before, so a real one would lose it";

	/* Reset turns the display off and clears the start line, but promises no address. */
	void load_defaults() override
	{
		addressing_.wrap = at_end::same_line;
		supply_.pump = true;
		ram_.scramble_address(random_);
	}

	void scramble_registers(noise &random) override
	{
		ram_.scramble(random);
		ram_.scramble_address(random);
		scan_.start_line = random.below(64);
		supply_.display_on = random.flag();
	}

	int arguments(u8 /* opcode */) const override { return 0; }

	bool execute(u8 opcode, byte_span /* args */) override
	{
		hold_off(module_.write_time, too_fast);
		switch (opcode) {
		case 0x3e ... 0x3f:
			supply_.display_on = opcode & 1;
			break;
		case 0x40 ... 0x7f:
			ram_.set_column(opcode & 63);
			break;
		case 0xb8 ... 0xbf:
			ram_.set_page(opcode & 7);
			break;
		case 0xc0 ... 0xff:
			scan_.start_line = opcode & 63;
			break;
		default:
			return false;
		}
		return true;
	}

	void store(byte_span bytes) override
	{
		if (bytes.size() > 1 && module_.write_time > 0us)
			remark("{}", too_fast);
		write_ram(bytes, addressing_);
		hold_off(module_.write_time, too_fast);
	}
};

/* Chips side by side, each with 64 columns of the glass. */
class ks0108_module final : public simulator {
public:
	ks0108_module(const model &module, u32 seed) : size_{ module.width, module.height }
	{
		for (int i = 0; i < module.chips(); i++) {
			model slice = module;

			slice.width = std::min(64, module.width - 64 * i);
			slice.column_offset = 0;
			chips_.push_back(std::make_unique<ks0108>(slice, seed_of(seed, i)));
		}
	}

	void feed(const wire_event &event) override
	{
		if (event.kind == wire_event::type::select) {
			selected_ = event.target;
			if (chips_.size() < 8 && selected_ >> chips_.size())
				remark("select {:X} names a chip that the module "
				       "lacks; it has {}",
				       selected_, chips_.size());
			return;
		}

		const bool for_all = event.kind == wire_event::type::reset ||
				     event.kind == wire_event::type::wait;

		if (!for_all && selected_ == 0)
			remark("a write with no chip selected");
		for (std::size_t i = 0; i < chips_.size(); i++)
			if (for_all || (i < 8 && selected_ >> i & 1))
				chips_[i]->feed(event);
	}

	image glass() const override
	{
		image picture(size_.width, size_.height);

		for (std::size_t i = 0; i < chips_.size(); i++) {
			const image slice = chips_[i]->glass();

			for (int y = 0; y < slice.height; y++)
				std::copy_n(slice.row(y), slice.width, picture.row(y) + 64 * i);
		}
		return picture;
	}

	std::vector<std::string> take_remarks() override
	{
		for (std::size_t i = 0; i < chips_.size(); i++)
			for (const std::string &text : chips_[i]->take_remarks())
				remark("chip {}: {}", i + 1, text);
		return simulator::take_remarks();
	}

	/* The glass's voltage comes from outside the chips. */
	bool high_voltage() const override { return false; }

	void upset(u32 seed) override
	{
		for (std::size_t i = 0; i < chips_.size(); i++)
			chips_[i]->upset(seed_of(seed, i));
	}

	void power_cycle() override
	{
		for (const auto &each : chips_)
			each->power_cycle();
	}

private:
	static u32 seed_of(u32 seed, u32 chip) { return seed + chip * 0x10001; }

	size size_;
	std::vector<std::unique_ptr<simulator>> chips_;
	u8 selected_ = 0;
};

} // namespace

std::unique_ptr<simulator> make_ks0108(const model &module, u32 seed)
{
	return std::make_unique<ks0108_module>(module, seed);
}

} // namespace glassd::sim
