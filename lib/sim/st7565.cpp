// SPDX-License-Identifier: MIT
/*
 * The ST7565, from the ST7565S's command table, and the ST7567 and UC1701, which differ from it in
 * a few commands. The delays after reset, how much E2 resets, and how long a sleep is too long
 * are inferred.
 */
#include <algorithm>
#include <utility>

#include "base/choice.h"
#include "sim/matrix_chip.h"

namespace glassd::sim {
namespace {

struct st7565_variant {
	bool has_indicator;
	bool ultrachip;	  /* it keeps its charge while it sleeps, and E2 resets all of it */
	u8 tuning_opcode; /* Sitronix's booster ratio; UltraChip's temperature slope and wrap */
	microseconds reset_time;
	const char *too_early;
};

class st7565 final : public matrix_chip {
public:
	st7565(const model &module, u32 seed, const st7565_variant &row)
		: matrix_chip(module, { 132, 9 }, seed), row_(row)
	{
	}

	bool high_voltage() const override { return boosting() || charge_left_ > 0us; }

	void power_cycle() override
	{
		if (std::exchange(charge_left_, 0us) > 0us && !supply_.display_on)
			remark("the supply went with charged capacitors; send E2 and wait 1 ms "
			       "first");
		matrix_chip::power_cycle();
	}

private:
	/* All points on while the display is off is the power saver, which stops the booster. */
	bool boosting() const { return booster_ && (supply_.display_on || !scan_.all_on); }

	void after_command() override
	{
		matrix_chip::after_command();
		if (row_.ultrachip && booster_) {
			charge_left_ = 1ms;
			draining_ = false;
		}
		if (supply_.display_on)
			slept_ = 0us;
	}

	void elapse(microseconds time) override
	{
		if (draining_)
			charge_left_ -= std::min(charge_left_, time);
		if (draining_ || charge_left_ == 0us || supply_.display_on)
			return;
		slept_ += time;
		if (slept_ > 10s)
			remark("a long sleep with charged capacitors, which harms the glass; send "
			       "E2");
	}

	void load_defaults() override
	{
		draining_ = true;
		slept_ = 0us;
		supply_.bias = 9;
		set_stages(0);
		software_reset();
	}

	/* Sitronix's E2 leaves the supply, the column direction and the display's state alone. */
	void software_reset()
	{
		return_to_mark();
		ram_.set_column(0);
		ram_.set_page(0);
		scan_.start_line = 0;
		scan_.reversed = false;
		supply_.resistor_ratio = 4;
		supply_.contrast = 32;
	}

	void reset_pulse() override
	{
		reset_registers();
		hold_off(row_.reset_time, row_.too_early);
	}

	void scramble_registers(noise &random) override
	{
		supply_.bias.reset();
		supply_.resistor_ratio.reset();
		set_stages(random.below(8));
	}

	/* A picture needs all of booster, regulator and follower. */
	void set_stages(int bits)
	{
		booster_ = bits & 4;
		supply_.pump = bits == 7;
	}

	void check_supply() override
	{
		matrix_chip::check_supply();
		if (supply_.resistor_ratio &&
		    supply_.resistor_ratio != module_.family.as<st7565_settings>().resistor_ratio)
			remark("the resistor ratio is {}, but the module needs {}",
			       *supply_.resistor_ratio,
			       module_.family.as<st7565_settings>().resistor_ratio);
	}

	int arguments(u8 opcode) const override
	{
		return opcode == 0x81 || (opcode == 0xad && row_.has_indicator) ||
		       opcode == row_.tuning_opcode;
	}

	bool execute(u8 opcode, byte_span args) override
	{
		switch (opcode) {
		case 0x20 ... 0x27:
			supply_.resistor_ratio = opcode & 7;
			break;
		case 0x28 ... 0x2f:
			set_stages(opcode & 7);
			break;
		case 0x81:
			if (args[0] > 63)
				remark("contrast {} does not fit the register's 6 bits", args[0]);
			supply_.contrast = args[0] & 63;
			break;
		case 0xa2 ... 0xa3:
			supply_.bias = opcode & 1 ? 7 : 9;
			break;
		case 0xac ... 0xad: /* the static indicator */
			return row_.has_indicator;
		case 0xc0 ... 0xcf:
			scan_.reversed = opcode & 8;
			break;
		case 0xe0:
			mark_column();
			break;
		case 0xe2:
			if (row_.ultrachip)
				reset_registers();
			else
				software_reset();
			break;
		case 0xee:
			return_to_mark();
			break;
		case 0xf8:
		case 0xfa:
			return !args.empty();
		default:
			return matrix_chip::execute(opcode, args);
		}
		return true;
	}

	const st7565_variant row_;
	bool booster_ = false;
	bool draining_ = true;
	microseconds charge_left_{}; /* how long it takes to drain */
	microseconds slept_{};
};

} // namespace

std::unique_ptr<simulator> make_st7565(const model &module, u32 seed)
{
	static constexpr choice<st7565_variant> rows[] = {
		{ "st7565", { true, false, 0xf8, 5us, "a write less than 5 us after reset" } },
		{ "st7567", { false, false, 0xf8, 5us, "a write less than 5 us after reset" } },
		{ "uc1701", { false, true, 0xfa, 5ms, "a write less than 5 ms after reset" } },
	};

	return std::make_unique<st7565>(module, seed,
					value_named(rows, module.facts().name).value());
}

} // namespace glassd::sim
