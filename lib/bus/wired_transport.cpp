// SPDX-License-Identifier: MIT
#include "bus/wired_transport.h"

#include <algorithm>
#include <map>
#include <thread>

#include "base/error.h"
#include "bus/device.h"

namespace glassd {

/* A sleep overshoots by the timer slack of 50 us and a wake-up, so short pauses spin. */
static constexpr auto longest_spin = 100us;

/* A reset that may come to be shared must suit the slowest of the controllers. */
static constexpr microseconds longest_reset_pulse = 5ms;
static constexpr auto longest_reset_recovery = 150ms;

/* Some boards cut their supply during a long reset, and the chip may miss that reset. */
static constexpr auto most_reset_overrun = 2ms;
static constexpr auto supply_recovery = 20ms;
static constexpr int most_reset_pulses = 4;

void pause_until(time_point end)
{
	for (time_point now; (now = glassd::now()) < end;)
		if (end - now > longest_spin)
			std::this_thread::sleep_until(end);
}

void pause_for(nanoseconds time)
{
	if (time > 0ns)
		pause_until(now() + time);
}

std::shared_ptr<shared_wires> shared_wires::named(const std::string &name)
{
	static std::mutex known_lock;
	static std::map<std::string, std::shared_ptr<shared_wires>> known;
	const std::lock_guard guard(known_lock);
	auto &wires = known[name];

	if (!wires)
		wires = std::make_shared<shared_wires>();
	return wires;
}

static u32 switch_level(const std::optional<line_spec> &line, bool on)
{
	return line && on != line->active_low;
}

/* To ask for its pin as a GPIO would take that from the PWM. */
static std::optional<pwm_output> dark_dimmer(const bus_settings &settings,
					     std::span<const gpio_chip> chips)
{
	if (!settings.of_tft || !settings.backlight)
		return std::nullopt;
	if (const auto channel = find_pwm(find_line(*settings.backlight, chips), chips))
		return pwm_output(*channel, settings.backlight->active_low);
	return std::nullopt;
}

wired_transport::wired_transport(const bus_settings &settings, std::span<const gpio_chip> chips)
	: settings_(settings),
	  power_({ settings.power }, switch_level(settings.power, !starts_off()), chips),
	  dimmer_(dark_dimmer(settings, chips)),
	  backlight_({ dimmer_ ? std::nullopt : settings.backlight },
		     switch_level(settings.backlight, false), chips),
	  reset_({ settings.reset }, first_levels(1), chips)
{
	if (settings.busy)
		busy_.emplace(find_line(*settings.busy, chips), settings.busy_active_low,
			      settings.busy_pull_up);
}

/* Returns how long the line can have been low. */
nanoseconds wired_transport::pulse_reset(microseconds low)
{
	const time_point start = now();

	reset_.set(1, 0);
	reset_.settle();
	pause_for(low);
	reset_.set(1, 1);
	reset_.settle();
	return now() - start;
}

bool wired_transport::reset(microseconds low)
{
	if (!settings_.reset)
		return false;

	/* Held through the pulse, so that a panel that shares the line starts only after it. */
	std::unique_lock guard(reset_);
	std::optional<time_point> &last = reset_.last_pulse();

	if (settings_.own_reset && !reset_.unshared())
		fail("reset: another panel has that line too, but only a reset wakes this one; "
		     "give it a line of its own");
	if (last && !reset_.unshared()) {
		const time_point recovered = *last + longest_reset_recovery;

		reset_.set(1, 1);
		guard.unlock();
		pause_until(recovered);
		return false;
	}

	if (!last && !settings_.own_reset)
		low = std::max(low, longest_reset_pulse);
	for (int pulses = 1; pulse_reset(low) > low + most_reset_overrun && settings_.own_reset &&
			     pulses < most_reset_pulses;
	     pulses++)
		pause_for(supply_recovery);
	last = now();
	return true;
}

void wired_transport::forget_busy_edges()
{
	if (busy_)
		busy_->forget_edges();
}

busy_wait wired_transport::await_idle(microseconds bound, bool must_rise)
{
	return busy_.value().await_idle(bound, must_rise);
}

void wired_transport::set_backlight(backlight_level level)
{
	if (dimmer_)
		return dimmer_->set(settings_.backlight->active_low ? 1 - level.share
								    : level.share);

	const std::lock_guard guard(backlight_);

	backlight_.set(1, switch_level(settings_.backlight, level.on));
}

void wired_transport::set_power(bool on)
{
	if (!settings_.power)
		return;

	const auto switch_supply = [&] {
		const std::lock_guard guard(power_);

		power_.set(1, switch_level(settings_.power, on));
	};
	const auto switch_reset = [&] {
		const std::lock_guard guard(reset_);

		reset_.set(on ? 1 : reset_.unshared(), on);
	};

	/* No line is high without the supply, and the chip is in reset while the others move. */
	if (on) {
		switch_supply();
		park(true);
		switch_reset();
	} else {
		switch_reset();
		park(false);
		switch_supply();
	}
}

std::unique_ptr<transport> open_transport(const bus_settings &settings, const chip &controller)
{
	switch (settings.type) {
	case bus_type::i2c:
		return open_i2c(settings, controller);
	case bus_type::parallel:
		return open_parallel(settings, controller);
	default:
		return open_spi(settings, controller);
	}
}

void probe_bus(const bus_settings &settings, const chip &controller)
{
	if (settings.type == bus_type::i2c)
		probe_i2c(settings, controller);
	else if (settings.type != bus_type::parallel)
		probe_spi(settings);
}

} // namespace glassd
