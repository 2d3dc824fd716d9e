// SPDX-License-Identifier: MIT
/* What the controllers of e-paper have in common: their keys, their planes and their cycle. */
#pragma once

#include "controller/bistable_chip.h"

namespace glassd::epaper {

/* With what a `waveform` holds. The waveforms themselves are the panel's own, from its OTP. */
struct settings : bistable_settings {
	milliseconds full_time = 4s;
	std::optional<milliseconds> partial_time; /* unset: the OTP has no such waveform */
	milliseconds timeout = 20s;		  /* inferred: twice what other drivers allow */
	microseconds reset_pulse = 2ms;		  /* a long one cuts the supply of older HATs */
	celsius min_temperature = celsius::of(0); /* inferred: the narrowest rating that we found */
	celsius max_temperature = celsius::of(40);

	bool operator==(const settings &) const = default;
};

/* The defaults of a model that has no base. */
void take_usual_care(const conf::keys &on, model &module, settings &own);

/* The key `red`, for chips with two planes. */
void declare_inks(const conf::keys &on, model &module, settings &own);
void declare_waveform(const conf::keys &on, model &module);
partial_timing partial_time;

/* A chip's facts, with those of all e-paper added. */
constexpr chip facts(chip own)
{
	own.glass = glass_kind::bistable;
	own.row_step = 1;
	own.formats = { &rows_1bit, &rows_red };
	own.refreshing.lesser_refresh = refresh_mode::partial;
	own.refreshing.has_sensor = true;
	own.refreshing.paper = true;
	own.refreshing.hat =
		hat_lines{ .dc = 25, .reset = 17, .busy = 24, .power = 18 }; /* Waveshare's */
	own.refreshing.declare_waveform = declare_waveform;
	return own;
}

/*
 * Each refresh starts from a reset and writes its planes whole. Chips differ in whether they swap,
 * copy, keep or lose them, and that is right under all four.
 */
class driver : public bistable_driver {
public:
	void recover(bool maybe_driving) final;
	milliseconds recovery_bound() const final;
	milliseconds refresh_bound(const refresh_job &job) const final;

protected:
	enum class ink { white, black, red };

	/* The glass begins `indent` dots into a row of RAM. */
	driver(bus &wires, const model &module, int indent);

	/* From a reset chip to glass that shows the picture. */
	virtual void show(const frame &picture, const frame *shown) = 0;

	/* Turns off a high voltage that may be on. Whether BUSY ended is the result. */
	virtual bool power_off() = 0;
	virtual void deep_sleep() = 0;

	void command(int opcode, std::initializer_list<int> arguments = {});

	/* Rows of bytes, leftmost dot in the top bit, with the dots of that ink set. */
	void send_plane(int opcode, const frame &picture, ink set);
	int row_bytes() const { return (indent_ + module_.width + 7) / 8; }

	/* Each sends a command and waits for its end. `step` names it in a fault. */
	void run_step(int opcode, std::string_view step, bool must_rise);
	void run_refresh(int opcode, bool partial, byte_span arguments = {});
	busy_wait::outcome try_step(int opcode, bool must_rise);
	busy_wait::outcome try_step(int opcode, byte_span arguments, milliseconds bound,
				    bool must_rise);

	/* The pauses that a chip's driver adds to a refresh. */
	virtual milliseconds own_waits() const { return {}; }

	const model &module_;

private:
	void drive(const refresh_job &job, bool reload) final;
	void start(int opcode, byte_span arguments);
	bool reset();
	milliseconds step_bound() const { return times_.timeout / 4; }
	void check(busy_wait::outcome result, std::string_view step, milliseconds bound) const;

	const settings &times_;
	const int indent_;
	std::vector<u8> plane_;
	bool met_ = false;     /* the chip's state is of our making */
	bool working_ = false; /* BUSY may yet end by itself */
	bool powered_ = false; /* the high voltage may be on */
};

} // namespace glassd::epaper
