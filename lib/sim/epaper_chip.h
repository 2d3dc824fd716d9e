// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "sim/simulator.h"

namespace glassd::sim {

/* What the documents leave open, and what goes wrong with real boards. */
struct epaper_quirks {
	/* What a partial refresh does to the planes. */
	enum class planes {
		usual, /* as most sources say of the family */
		swap,
		copy, /* the new picture to the old one */
		keep,
		lose, /* and so do any other refresh, any sleep and any reset */
	};

	planes ram = planes::usual;
	celsius ambient = celsius::of(22);
	std::optional<microseconds> supply_fails_after; /* of RST low, as on older HATs */
	std::optional<u8> hangs_at; /* the work that this command starts ends only by a reset */
	bool rests_busy = false; /* colour glass: after its power-off, as the UC8159 always does */
};

/* A row of a chip's command table. */
struct epaper_command {
	enum class type { plain, ram, status, programs };

	u8 opcode;
	u8 least = 0; /* arguments */
	u8 most = least;
	std::array<u8, 9> initial{};
	type kind = type::plain;
};

struct epaper_facts {
	std::span<const epaper_command> commands;
	bool busy_is_high;
	bool busy_in_sleep;
};

/*
 * What e-paper controllers share: arguments that go with D/C high into registers, a high
 * voltage, work that holds BUSY, and a sleep that only a reset ends.
 */
class epaper_chip : public simulator {
public:
	void feed(const wire_event &event) final;
	bool high_voltage() const final { return high_voltage_; }
	void upset(u32 seed) final;
	void power_cycle() final;
	void set_power(bool on) final;
	microseconds busy_for() const final { return work_.time; }
	bool busy_high() const final;
	bool asleep() const final { return asleep_ || !powered_; }
	u64 drives() const final { return drives_; }

	epaper_quirks quirks;

protected:
	/* What holds BUSY, and what is so at its end. */
	struct work {
		microseconds time{};
		bool drives = false; /* the glass */
		bool ends_voltage = false;
		bool ends_asleep = false;
	};

	epaper_chip(const model &module, const epaper_facts &facts);

	/* The command has had the least number of arguments, or one more. */
	virtual void execute(u8 opcode) = 0;
	virtual void store(u8 opcode, byte_span bytes) = 0;
	virtual void reset_pulse() = 0;
	virtual void load_defaults();
	virtual void lose_ram() = 0;

	/* The work that drove the glass is over, or was cut short. */
	virtual void end_drive(bool whole) = 0;

	/* RST has been low for this long. */
	virtual void check_pulse(microseconds /* low */) {}

	void start(work next);
	void fall_asleep();
	void cut_voltage(std::string_view cause);
	bool loses_ram() const { return quirks.ram == epaper_quirks::planes::lose; }

	/* A command's first argument, in two's complement. */
	int degrees_in(u8 opcode) const { return (registers_[opcode][0] ^ 0x80) - 0x80; }
	bool rated(celsius temperature) const;
	celsius sense();

	/* Counts a refresh, and gives the time of a full one. */
	microseconds count_drive();

	const model module_;
	std::array<std::array<u8, 9>, 256> registers_{}; /* each command's last arguments */
	bool high_voltage_ = false;
	bool rests_busy_ = false; /* BUSY stays active, though the chip listens */

private:
	bool listens();
	void take_opcode(u8 opcode);
	void take_data(byte_span bytes);
	void end_command();
	void take_reset(microseconds low);
	void elapse(microseconds time);
	void finish_work();

	const epaper_facts facts_;
	const epaper_command *command_ = nullptr;
	std::size_t arguments_ = 0;
	work work_;
	microseconds idle_at_voltage_{};
	microseconds supply_returns_in_{};
	bool hung_ = false;
	bool asleep_ = false;
	bool powered_ = true;
	u64 drives_ = 0;
};

} // namespace glassd::sim
