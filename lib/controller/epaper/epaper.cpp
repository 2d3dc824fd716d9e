// SPDX-License-Identifier: MIT
#include "controller/epaper/epaper.h"

#include "yaml/keys.h"

namespace glassd::epaper {

using outcome = busy_wait::outcome;

/* As Waveshare has it, on both sides of the pulse. */
static constexpr milliseconds reset_pause = 20ms;

void declare_waveform(const conf::keys &on, model &module)
{
	const conf::field &section = on.whole;
	settings &times = module.family.edit<settings>();
	/* Pimoroni holds its colour glass in reset for up to 100 ms. */
	const milliseconds longest_pulse = module.palette.empty() ? 20ms : 200ms;

	on.plain("full_time", times.full_time, 100ms, 2min);
	on.key("partial_time",
	       times.partial_time ? conf::duration_text(*times.partial_time) : "none")
		.into(times.partial_time, 50ms, 10s);
	on.plain("timeout", times.timeout, 1s, 3min);
	if (const conf::field pulse = on.key("reset_pulse", conf::duration_text(times.reset_pulse)))
		times.reset_pulse = pulse.duration(100us, longest_pulse);
	on.plain("min_temperature", times.min_temperature, -100, 150);
	on.plain("max_temperature", times.max_temperature, -100, 150);
	if (!on.reading())
		return;

	if (module.has_coloured_ink() && times.partial_time && section["partial_time"])
		section["partial_time"].refuse_value(
			fmt::format("none, since {} glass has no partial refresh",
				    module.has_red_ink() ? "red" : "colour"));
	if (module.has_coloured_ink())
		times.partial_time.reset();
	if (times.timeout <= std::max(times.full_time, times.partial_time.value_or(0ms)))
		section["timeout"].refuse(
			"a refresh takes longer than the timeout of {}; raise that",
			conf::duration_text(times.timeout));
	if (times.min_temperature >= times.max_temperature)
		section.refuse_key(
			"min_temperature, {:g} °C, is not below max_temperature, {:g} °C; "
			"give the glass's rated range",
			times.min_temperature.value(), times.max_temperature.value());

	times.drive = { .bands = { { times.min_temperature, times.full_time } },
			.hottest = times.max_temperature,
			.partial_time = times.partial_time.value_or(0ms) };
}

/* Glass keeps its ink whatever a model says, and driven as mono it would turn all white to red. */
static void read_red(const conf::field &value, model &module)
{
	const bool unused = value && conf::fold(value.text()) == "unused";
	const bool has_ink = unused || module.has_red_ink();

	if (unused)
		module.red = false;
	else
		value.into(module.red);
	module.red_unused = has_ink && !module.red;
}

void take_usual_care(const conf::keys &on, model &module, settings &own)
{
	if (!own.drive.bands.empty())
		return;
	/* So that an empty frame is white, which is how the makers want glass stored. */
	if (!on.whole["set_is_light"])
		module.set_is_light = false;
	/* The makers' rules of care, but for the last two, which are inferred. */
	own.refresh = { .min_interval = 3min,
			.max_age = 24h,
			.full_after = 5,
			.full_interval = 3min,
			.full_above = 33,
			.partial_from = celsius::of(10) };
}

void declare_inks(const conf::keys &on, model &module, settings &own)
{
	const bool was_red = module.has_red_ink();

	read_red(on.key("red", module.red_unused ? conf::printed("unused") : module.red), module);
	take_usual_care(on, module, own);
	if (module.has_red_ink() && !was_red) {
		own.full_time = 17s;
		own.timeout = 60s;
	}
}

std::optional<milliseconds> partial_time(const model &module, int, const frame &, const frame &)
{
	return module.family.as<settings>().partial_time;
}

driver::driver(bus &wires, const model &module, int indent)
	: bistable_driver(wires), module_(module), times_(module.family.as<settings>()),
	  indent_(indent)
{
}

void driver::command(int opcode, std::initializer_list<int> arguments)
{
	bus_.command({ opcode });
	if (arguments.size() > 0)
		bus_.send(true, std::vector<u8>(arguments.begin(), arguments.end()));
}

static u8 mirrored(u8 byte)
{
	u8 other = 0;

	for (int bit = 0; bit < 8; bit++)
		other |= (byte >> bit & 1) << (7 - bit);
	return other;
}

/* Turns over the bits of a row of RAM that lie under those of `dots`, which starts at `column`. */
static void mark_dots(u8 dots, int column, u8 *row)
{
	const int pair = dots << (8 - (column & 7));

	if (pair >> 8)
		row[column >> 3] ^= pair >> 8;
	if (pair & 0xff)
		row[(column >> 3) + 1] ^= pair & 0xff;
}

void driver::send_plane(int opcode, const frame &picture, ink set)
{
	const int plane = set == ink::red;
	const u8 white = plane == 0 && module_.set_is_light ? 0xff : 0;
	const u8 last_dots = 0xff << (8 * picture.stride - picture.width);

	/* All is white at first, and what lies beside the glass stays so. */
	plane_.assign(static_cast<std::size_t>(row_bytes()) * picture.height,
		      set == ink::white ? 0xff : 0);
	for (int y = 0; y < picture.height && plane < picture.format->planes(); y++) {
		const u8 *from = picture.row(module_.flip_rows ? picture.height - 1 - y : y, plane);
		u8 *row = &plane_[y * row_bytes()];

		for (int i = 0; i < picture.stride; i++) {
			const u8 inked =
				(from[i] ^ white) & (i + 1 < picture.stride ? 0xff : last_dots);

			if (module_.flip_columns)
				mark_dots(mirrored(inked), indent_ + picture.width - 8 * (i + 1),
					  row);
			else
				mark_dots(inked, indent_ + 8 * i, row);
		}
	}
	bus_.command({ opcode });
	bus_.send(true, plane_);
}

void driver::check(outcome result, std::string_view step, milliseconds bound) const
{
	if (result == outcome::ready)
		return;
	fail_with(busy_fault,
		  "BUSY {} in {:g} s after {}; check {}, and that the glass is a {} "
		  "({}): other revisions have other controllers",
		  result == outcome::stuck_busy ? "did not end" : "never came", in_seconds(bound),
		  step,
		  result == outcome::stuck_busy
			  ? "the flat cable, the supply, the wiring of `busy` and `power`"
			  : "the wiring of `busy`, `dc`, `power` and SPI",
		  module_.name, module_.facts().name);
}

/* BUSY may take a moment to begin. */
void driver::start(int opcode, byte_span arguments)
{
	bus_.lines().forget_busy_edges();
	working_ = true;
	bus_.command({ opcode });
	if (!arguments.empty())
		bus_.send(true, arguments);
	bus_.wait(1ms);
}

outcome driver::try_step(int opcode, byte_span arguments, milliseconds bound, bool must_rise)
{
	start(opcode, arguments);

	const outcome result = bus_.await_idle(bound, must_rise);
	working_ = false;
	return result;
}

outcome driver::try_step(int opcode, bool must_rise)
{
	return try_step(opcode, {}, step_bound(), must_rise);
}

void driver::run_step(int opcode, std::string_view step, bool must_rise)
{
	check(try_step(opcode, must_rise), step, step_bound());
}

void driver::run_refresh(int opcode, bool partial, byte_span arguments)
{
	/* With no waveform for its temperature, a chip drives nothing and is soon done. */
	const milliseconds least = times_.full_time / 5;
	const time_point sent = now();

	start(opcode, arguments);
	if (!partial && bus_.await_idle(least, true) == outcome::ready && now() < sent + least) {
		working_ = false;
		fail_with(busy_fault,
			  "the refresh ended within {}, too soon to have driven the "
			  "glass; is it outside {:g} to {:g} °C? If it does show the "
			  "picture, lower `full_time`",
			  conf::duration_text(least), times_.min_temperature.value(),
			  times_.max_temperature.value());
	}

	const outcome result = bus_.await_idle(times_.timeout, true);
	working_ = false;
	check(result, "the command to refresh", times_.timeout);
}

/* Only a reset ends deep sleep. The result is whether the chip is then ready. */
bool driver::reset()
{
	bus_.wait(reset_pause);
	if (!bus_.reset(times_.reset_pulse))
		fail("cannot wake the {} without a reset; give it a `reset` line of its own",
		     module_.facts().name);
	powered_ = false;
	bus_.wait(reset_pause + module_.extra_reset_time);
	return bus_.await_idle(step_bound(), false) == outcome::ready;
}

void driver::drive(const refresh_job &job, bool)
{
	met_ = true;
	bus_.set_power(true);
	if (!reset())
		check(outcome::stuck_busy, "the reset", step_bound());

	powered_ = true;
	show(job.record.picture, job.shown ? &*job.shown : nullptr);
	if (!power_off())
		check(outcome::stuck_busy, "the command to power off", step_bound());
	powered_ = false;
	deep_sleep();
}

void driver::recover(bool maybe_driving)
{
	if (!std::exchange(met_, true))
		working_ = powered_ = maybe_driving;

	/* A reset would leave the glass half driven, and drop the voltage out of order. */
	bus_.set_power(true);
	if (working_) {
		bus_.wait(1ms);
		bus_.await_idle(times_.timeout, false);
		working_ = false;
	}
	if (powered_)
		power_off();

	const bool ready = reset();
	deep_sleep();
	if (!ready) {
		bus_.set_power(false);
		check(outcome::stuck_busy, "the reset", step_bound());
	}
}

milliseconds driver::recovery_bound() const
{
	return times_.timeout + 2 * step_bound() + module_.extra_reset_time + own_waits() + 1s;
}

/* Three steps beside the refresh, and all planes at a quarter of the bus's nominal speed. */
milliseconds driver::refresh_bound(const refresh_job &) const
{
	const nanoseconds byte = bus_.costs().byte * cost_unit(bus_.settings());
	const int bits_a_dot = std::max(2, module_.facts().refreshing.ink_bits);

	return times_.full_time / 5 + times_.timeout + 3 * step_bound() + recovery_bound() + 3s +
	       module_.extra_reset_time + own_waits() +
	       std::chrono::ceil<milliseconds>(4 * bits_a_dot * byte * row_bytes() *
					       module_.height);
}

} // namespace glassd::epaper
