// SPDX-License-Identifier: MIT
#pragma once

#include <atomic>
#include <mutex>
#include <set>

#include "bus/busy_line.h"
#include "bus/line_lookup.h"
#include "bus/output_lines.h"
#include "bus/pwm.h"
#include "bus/transport.h"

namespace glassd {

/* Never returns early, and is late by microseconds at most unless the thread is preempted. */
void pause_until(time_point end);
void pause_for(nanoseconds time);

class wired_transport;

/* Wires on which several panels hear every clock, so that only one may be selected at a time. */
struct shared_wires {
	std::mutex lock;
	wired_transport *last_user = nullptr;
	std::set<u8> refused_modes;	  /* SPI: the kernel logs an error each time it is asked */
	std::atomic<int> own_selects = 0; /* SPI: panels whose select is none of the kernel's */

	static std::shared_ptr<shared_wires> named(const std::string &name);
	static std::shared_ptr<shared_wires> of_spidev(const std::string &device);
};

/* What all real buses have in common: time, and the reset, BUSY, backlight and power lines. */
class wired_transport : public transport {
public:
	void wait(microseconds time) override { pause_for(time); }
	bool reset(microseconds low) override;
	bool has_busy() const override { return busy_.has_value(); }
	void forget_busy_edges() override;
	busy_wait await_idle(microseconds bound, bool must_rise) override;
	void set_backlight(backlight_level level) override;
	void set_power(bool on) override;
	bool dims() const override { return dimmer_.has_value(); }

	/* Another panel takes the shared wires. Their lock is held. */
	virtual void deselect() {}

protected:
	wired_transport(const bus_settings &settings, std::span<const gpio_chip> chips);

	/* Puts the bus's lines at rest, or low so that they do not feed an unpowered chip. */
	virtual void park(bool /* powered */) {}

	/*
	 * With a power line, the panel starts switched off. Not so one that times its own resets:
	 * it may be at a refresh that an earlier glassd began, and its driver ends that in order.
	 */
	bool starts_off() const { return settings_.power && !settings_.own_reset; }
	u32 first_levels(u32 at_rest) const { return starts_off() ? 0 : at_rest; }

	const bus_settings settings_;

private:
	nanoseconds pulse_reset(microseconds low);

	output_lines power_;
	std::optional<pwm_output> dimmer_; /* in place of the next */
	output_lines backlight_;
	output_lines reset_;
	std::optional<busy_line> busy_;
};

std::unique_ptr<transport> open_spi(const bus_settings &settings, const chip &controller);
std::unique_ptr<transport> open_i2c(const bus_settings &settings, const chip &controller);
std::unique_ptr<transport> open_parallel(const bus_settings &settings, const chip &controller);

void probe_spi(const bus_settings &settings);
void probe_i2c(const bus_settings &settings, const chip &controller);

} // namespace glassd
