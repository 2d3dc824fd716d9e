// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "sim/epaper_glass.h"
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
};

/* One plane of RAM, and its address counter. */
struct ram_plane {
	std::vector<u8> bits;
	std::vector<u8> written; /* FF for each byte that the host has set */
	int x = 0;		 /* in bytes */
	int y = 0;
};

/* Where in RAM the glass's top left dot is, and which way its rows and columns run from there. */
struct ram_view {
	int column = 0;
	int row = 0;
	bool leftwards = false;
	bool upwards = false;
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
	size ram;
	std::span<const epaper_command> commands;
	bool busy_is_high;
	bool busy_in_sleep;
};

/*
 * What e-paper controllers share: arguments that go with D/C high into registers, two planes of
 * RAM, a high voltage, work that holds BUSY, and a sleep that only a reset ends.
 */
class epaper_chip : public simulator {
public:
	void feed(const wire_event &event) final;
	image glass() const final { return glass_.picture(); }
	void set_glass(const image &picture) final;
	bool high_voltage() const final { return high_voltage_; }
	void upset(u32 seed) final;
	void power_cycle() final;
	void set_power(bool on) final;
	microseconds busy_for() const final { return work_.time; }
	bool busy_high() const final;
	bool asleep() const final { return asleep_ || !powered_; }
	u64 drives() const final { return drives_; }
	u64 partial_drives() const final { return partial_drives_; }

	epaper_quirks quirks;

protected:
	/* What holds BUSY, and what is so at its end. */
	struct work {
		microseconds time{};
		std::optional<ink_change> change{};
		bool ends_voltage = false;
		bool ends_asleep = false;
	};

	epaper_chip(const model &module, const epaper_facts &facts, u32 seed);

	/* The command has had the least number of arguments, or one more. */
	virtual void execute(u8 opcode) = 0;
	virtual void store(u8 opcode, byte_span bytes) = 0;
	virtual void reset_pulse() = 0;
	virtual void load_defaults();

	void start(work next);
	void fall_asleep();
	void cut_voltage(std::string_view cause);
	void lose_ram();
	bool loses_ram() const { return quirks.ram == epaper_quirks::planes::lose; }

	/* The view of a chip whose first source and gate have these places in RAM. */
	ram_view bonded(ram_view first) const;
	dot_mask sample(const std::vector<u8> &ram, const ram_view &view) const;

	/* Remarks if the host has not set all of it that `area` shows. */
	dot_mask read_plane(const ram_plane &plane, u8 opcode, const ram_view &view,
			    const dot_mask &area);

	/* A command's first argument, in two's complement. */
	int degrees_in(u8 opcode) const { return (registers_[opcode][0] ^ 0x80) - 0x80; }
	bool rated(celsius temperature) const;
	celsius sense();

	/* Checks and counts a refresh, moves the planes as it does, and gives its time. */
	microseconds begin_drive(const ink_change &change, epaper_quirks::planes usual);

	const model module_;
	const int ram_stride_;
	const int ram_rows_;
	epaper_glass glass_;
	std::array<std::array<u8, 9>, 256> registers_{}; /* each command's last arguments */
	ram_plane new_, old_;
	bool high_voltage_ = false;

private:
	bool listens();
	void take_opcode(u8 opcode);
	void take_data(byte_span bytes);
	void end_command();
	void take_reset(microseconds low);
	void elapse(microseconds time);
	void finish_work();

	const epaper_facts facts_;
	std::vector<u8> junk_;
	const epaper_command *command_ = nullptr;
	std::size_t arguments_ = 0;
	work work_;
	microseconds idle_at_voltage_{};
	microseconds supply_returns_in_{};
	bool hung_ = false;
	bool asleep_ = false;
	bool powered_ = true;
	u64 drives_ = 0;
	u64 partial_drives_ = 0;
	std::optional<int> partials_in_a_row_; /* unset before the first full refresh */
};

} // namespace glassd::sim
