// SPDX-License-Identifier: MIT
/*
 * Opcodes are from the DEC 128064A datasheet. Duration codes, commands AA and AB and the place of
 * a band are from Kent Displays' driver; the voltage law and the time of a pass are inferred.
 */
#include <algorithm>
#include <utility>

#include "sim/bistable_glass.h"
#include "sim/matrix_chip.h"

namespace glassd::sim {
namespace {

class ssd1603 final : public matrix_chip {
public:
	ssd1603(const model &module, u32 seed)
		: matrix_chip(module, { 132, 8 }, seed),
		  glass_({ module.width, module.height }, ~seed)
	{
	}

	image glass() const override { return glass_.picture(); }
	void set_glass(const image &picture) override { glass_.set_picture(picture); }
	bool high_voltage() const override { return power_.pump; }
	microseconds busy_for() const override { return glass_.busy_for(); }
	void leave_busy_unwired() override { watched_ = false; }
	u64 drives() const override { return drives_; }
	std::optional<drive_record> last_drive() const override { return last_drive_; }

private:
	enum phase { view_clear, view_idle, active_clear, active_idle, drive, phases };

	struct waveform_registers {
		std::array<int, phases> durations{};
		std::array<int, phases> repeats = { 1, 1, 1, 1, 1 };
		std::optional<int> gap;
		volts clear_voltage, drive_voltage;
		int scheme = 0;
		int bias_code = 0;
		bool latched = false; /* an update has run since the voltages were set */
	};

	struct power_registers {
		bool pump = false;
		bool buffer = false;
		bool analog = false;
		bool ladder = false;
		bool oscillator = false;
		bool pump_had_target = false;
		microseconds rise_left{};
	};

	void end_pass()
	{
		if (std::exchange(slowest_left_, 0us) > 0us && !watched_)
			remark("without BUSY, the voltage was cut sooner than the datasheets' 1.8 "
			       "s at 25 C allow; raise time_margin");
		glass_.interrupt();
	}

	void load_defaults() override
	{
		end_pass();
		wave_ = {};
		power_ = {};
		locked_ = false;
	}

	void scramble_registers(noise &random) override
	{
		supply_.contrast = 0; /* the chip has none, so no driver could restore it */
		addressing_.page_first = random.flag();
		scan_.lines = 2 + random.below(63);
		scan_.offset = random.below(64);
		for (int i = 0; i < phases; i++) {
			wave_.durations.at(i) = random.below(32);
			wave_.repeats.at(i) = random.below(16);
		}
		wave_.gap = random.below(32);
		wave_.clear_voltage = voltage_of(random.below(128));
		wave_.drive_voltage = voltage_of(random.below(128));
		wave_.scheme = random.below(128);
		wave_.bias_code = random.below(8);
	}

	void elapse(microseconds time) override
	{
		glass_.elapse(time);
		slowest_left_ -= std::min(slowest_left_, time);
		if (missing_supply().empty())
			power_.rise_left -= std::min(power_.rise_left, time);
	}

	int arguments(u8 opcode) const override
	{
		switch (opcode) {
		case 0x80:
			return 8;
		case 0x32:
		case 0x93 ... 0x97:
		case 0xa2 ... 0xa3:
		case 0xa8 ... 0xab:
		case 0xad ... 0xae:
		case 0xd3:
		case 0xe9:
		case 0xf6:
		case 0xfd ... 0xfe:
			return 1;
		default:
			return 0;
		}
	}

	bool accepts_write()
	{
		if (busy_for() > 0us)
			remark("a write while BUSY is high");
		if (locked_)
			remark("a write while the chip is locked; send FD 12");
		return !locked_;
	}

	void store(byte_span bytes) override
	{
		if (accepts_write())
			write_ram(bytes, addressing_);
	}

	bool execute(u8 opcode, byte_span args) override
	{
		/* Without a reset line, E2 is the only way to stop a chip, busy or not. */
		const bool always =
			opcode == 0xfd || opcode == 0xe3 || (opcode == 0xe2 && !locked_);

		if (!always && !accepts_write())
			return true;

		switch (opcode) {
		case 0x31:
			update();
			break;
		case 0x32:
			wave_.scheme = args[0];
			break;
		case 0x80:
			set_waveform(args);
			break;
		case 0x93 ... 0x97:
			if (args[0] > 15)
				remark("{} repeats do not fit the register's 4 bits", args[0]);
			wave_.repeats.at(opcode - 0x93) = args[0] & 15;
			break;
		case 0xa2:
			wave_.bias_code = args[0] & 7;
			break;
		case 0xa8:
			if (args[0] < 2 || args[0] > 64)
				remark("a multiplex ratio of {}; the chip takes 2 to 64", args[0]);
			scan_.lines = std::clamp<int>(args[0], 2, 64);
			break;
		case 0xa9:
		case 0xab:
			if (args[0] != 0)
				remark("the effect of {:02X} {:02X} is unknown", opcode, args[0]);
			break;
		case 0xaa:
			wave_.gap = args[0];
			break;
		case 0xad:
			addressing_.page_first = args[0] & 1;
			break;
		case 0xae: /* the voltage at which the pump goes from 8x to 16x */
		case 0xfe: /* the clock output */
			break;
		case 0xaf:
			return false;
		case 0xd3:
			scan_.offset = args[0] & 63;
			break;
		case 0xe2:
			reset_registers();
			break;
		case 0xfd:
			locked_ = args[0] & 4;
			break;
		default:
			return execute_power(opcode, args) || matrix_chip::execute(opcode, args);
		}
		return true;
	}

	bool execute_power(u8 opcode, byte_span args)
	{
		if ((opcode & 0xfa) == 0x2a) {
			if (!power_.pump) {
				power_.rise_left =
					module_.family.as<cholesteric_settings>().pump_time;
				power_.pump_had_target = wave_.latched;
			}
			power_.pump = opcode & 4;
			power_.buffer = opcode & 1;
		} else if (opcode == 0xa3) {
			power_.analog = (args[0] & 0x18) == 0x18;
		} else if (opcode == 0xe9) {
			power_.ladder = args[0] & 0x80;
		} else if (opcode == 0xf6) {
			power_.oscillator = args[0] & 0x40;
		} else {
			return false;
		}
		if (!missing_supply().empty())
			end_pass();
		return true;
	}

	std::string_view missing_supply() const
	{
		if (!power_.pump)
			return "pump";
		if (!power_.oscillator)
			return "oscillator";
		if (!power_.ladder)
			return "bias ladder";
		if (!power_.buffer)
			return "bias buffer";
		return power_.analog ? "" : "analog block";
	}

	static volts voltage_of(int byte) { return { 8000 + 500 * (byte >> 1 & 63) }; }

	void set_waveform(byte_span args)
	{
		if (args[0] != 0 || (args[6] | args[7]) & 0x81)
			remark("command 80 has bits set that the datasheet gives as 0");
		std::copy_n(args.begin() + 1, phases, wave_.durations.begin());
		wave_.clear_voltage = voltage_of(args[6]);
		wave_.drive_voltage = voltage_of(args[7]);
		wave_.latched = false;

		const volts most = std::max(wave_.clear_voltage, wave_.drive_voltage);
		if (most > volts::of(31))
			remark("{} V is above 31 V, the most that the datasheets use",
			       most.value());
	}

	milliseconds duration_of(int code)
	{
		static constexpr int first_code = 5;
		static constexpr std::array times = { 2,   4,	6,   8,	  10,  12, 14, 18,
						      20,  25,	30,  35,  40,  50, 60, 80,
						      100, 150, 200, 250, 350, 500 };

		if (code >= first_code && code < first_code + std::ssize(times))
			return milliseconds(times.at(code - first_code));
		remark("the length of duration code {:02X} is unknown", code);
		return 0ms;
	}

	milliseconds time_of(phase which)
	{
		const int repeats = wave_.repeats.at(which);

		return repeats ? repeats * duration_of(wave_.durations.at(which)) : 0ms;
	}

	bool skips(phase which) const { return wave_.repeats.at(which) == 0; }
	bool clears() const { return !skips(view_clear) || !skips(active_clear); }

	void check_drive(milliseconds gap)
	{
		static constexpr std::array biases = { 9, 8, 7, 6, 5, 0, 0, 4 };
		const int bias = biases.at(wave_.bias_code);

		if (skips(view_clear) != skips(view_idle) ||
		    skips(active_clear) != skips(active_idle))
			remark("only one of a clearing phase and its idle phase is skipped; "
			       "set both repeats to 0, or neither");
		if (power_.rise_left > 0us)
			remark("a drive less than {} ms after the pump started",
			       module_.family.as<cholesteric_settings>().pump_time.count());
		if (clears() && !power_.pump_had_target)
			remark("the pump started before an empty update gave it the clearing "
			       "voltage");
		if (!(wave_.scheme & 0x20) || (wave_.scheme >> 4 & 1) != (wave_.scheme >> 1 & 1))
			remark("driving scheme {:02X} is undefined", wave_.scheme);
		if (bias == 0)
			remark("bias code {} is undefined", wave_.bias_code);
		else if (bias != module_.bias)
			remark("the bias is 1/{}, but the module needs 1/{}", bias, module_.bias);
		if (scan_.lines < module_.height && gap < 8ms)
			remark("a band with a gap of less than 8 ms can leave bright lines; send "
			       "AA 08");
	}

	void update()
	{
		wave_.latched = true;
		if (std::ranges::count(wave_.repeats, 0) == phases)
			return glass_.start({ .length = 20us }); /* a guess at "very short" */

		if (const std::string_view missing = missing_supply(); !missing.empty())
			return remark("a drive with the {} off", missing);

		const milliseconds gap = wave_.gap ? duration_of(*wave_.gap) : 0ms;
		const drive_record record = { time_of(view_clear),   time_of(view_idle),
					      time_of(active_clear), time_of(active_idle),
					      time_of(drive),	     wave_.clear_voltage,
					      wave_.drive_voltage,   scan_.lines };

		check_drive(gap);
		glass_.start(plan_pass(record, gap));
		/* Both datasheets quote 1.8 s for the pass that is computed here as 1302 ms. */
		slowest_left_ = glass_.busy_for() * 1800 / 1302;
		last_drive_ = record;
		drives_++;
	}

	glass_pass plan_pass(const drive_record &record, milliseconds gap) const
	{
		const milliseconds first_row = record.view_clear + record.view_idle +
					       record.active_clear + record.active_idle + gap;
		const u8 cleared = look_of(wave_.scheme & 0x40 ? 0 : 255);
		glass_pass pass = { .picture = { module_.width, module_.height, cleared },
				    .length = first_row + record.rows * record.drive };

		if (clears())
			pass.cleared = cleared;
		for (int y = 0; y < module_.height; y++) {
			/* By Kent's formulas, the offset applies after the direction does. */
			const int index = scan_index(common_of_row(y), scan_.offset);

			if (index < 0)
				continue;
			if (!skips(drive))
				draw_row(pass.picture.row(y), (scan_.start_line + index) % 64);
			pass.rows.push_back({ y, first_row + (index + 1) * record.drive });
		}
		return pass;
	}

	bistable_glass glass_;
	waveform_registers wave_;
	power_registers power_;
	microseconds slowest_left_{};
	bool watched_ = true;
	bool locked_ = false;
	u64 drives_ = 0;
	std::optional<drive_record> last_drive_;
};

} // namespace

std::unique_ptr<simulator> make_ssd1603(const model &module, u32 seed)
{
	return std::make_unique<ssd1603>(module, seed);
}

} // namespace glassd::sim
