// SPDX-License-Identifier: MIT
#pragma once

#include <gmock/gmock.h>

#include "base/error.h"
#include "controller/bistable_chip.h"
#include "controller/drivers.h"
#include "controller/epaper/colour.h"
#include "controller/init_steps.h"
#include "desk.h"
#include "sim/epaper_chip.h"

namespace glassd::test {

/* One module of each family, with and without red. */
inline const std::string both_families[] = { "2in13-v4", "2in13b-v4", "7in5-v2", "7in5b-v2" };

/* One module for each controller of colour glass. */
inline const std::string colour_families[] = { "7in3e", "7in3f", "5in65f", "2in13g", "4in2g" };

inline std::vector<std::string> all_families()
{
	std::vector<std::string> all(std::begin(both_families), std::end(both_families));

	all.insert(all.end(), std::begin(colour_families), std::end(colour_families));
	return all;
}

/* Glass this small keeps long runs quick. Neither side is a multiple of 8. */
inline const std::string offcut = "width: 37, height: 11";

inline const std::string hat_with_power = "bus: {dc: 25, reset: 17, busy: 24, power: 18}";

/* The init of colour glass holds its size, so an offcut needs that changed too. */
inline std::string own_model(const std::string &name, std::string changes)
{
	const model base = find_model(name.starts_with("inky") ? name : "waveshare-" + name);

	if (changes == offcut && !base.palette.empty()) {
		std::vector<init_step> init = base.family.as<colour_epaper::settings>().init;

		for (init_step &step : init)
			if (!step.bytes.empty() && step.bytes[0] == 0x61)
				step.bytes = { 0x61, 0, 40, 0, 11 };
		changes += ", init: [";
		for (const conf::printed &step : printed_steps(init).items)
			changes += step.text + ", ";
		changes += "]";
	}
	return fmt::format("own: {{base: {}, {}}}", base.name, changes);
}

/* E-paper with its driver. `changes` are made to an Inky, or to Waveshare's module `name`. */
struct paper_desk : desk {
	explicit paper_desk(const std::string &name, const std::string &changes = offcut,
			    const std::string &keys = {})
		: desk("model: own, " + keys, own_model(name, changes))
	{
		start(false);
		reset_counts();
	}

	/* As glassd does when it starts. */
	void start(bool cut_short)
	{
		driver = driver_of(panel.module)
				 .bistable->open(wires, panel.module, panel.column_offset);
		driver->recover(cut_short);
	}

	sim::epaper_quirks &quirks() const
	{
		return dynamic_cast<sim::epaper_chip &>(chip()).quirks;
	}

	bool has_partial() const { return panel.module.bistable().drive.partial_time > 0ms; }

	frame noise_of_inks()
	{
		const ink_palette &palette = panel.module.palette;
		frame next = shown;

		for (int y = 0; y < next.height; y++) {
			std::fill_n(next.row(y), next.stride, 0);
			for (int x = 0; x < next.width; x++)
				next.row(y)[x / 2] |= random() % palette.size() << (x % 2 ? 0 : 4);
		}
		return next;
	}

	/* Noise, or another step from the picture on the glass. */
	frame another(bool all_new = false)
	{
		if (!panel.module.palette.empty())
			return noise_of_inks();

		const bool set_is_light = panel.module.set_is_light;
		frame next = all_new ? noise_like(shown, random) : next_frame(shown, random);
		image dots = unpack(next, set_is_light);

		for (std::size_t i = 0; i < dots.reds().size(); i++) {
			dots.reds()[i] = 0;
			if (random() % 4 == 0)
				dots.set(i, { 255, 0, 0 });
		}
		pack(dots, set_is_light, next);
		return next;
	}

	void refresh(const frame &picture, bool partial = false)
	{
		refresh_job job{ .record = { .picture = picture } };

		if (partial)
			job.shown = shown;
		driver->refresh(job, false);
		shown = picture;
	}

	bool at_rest() const { return chip().asleep() && !chip().high_voltage(); }

	/* The glass is exact, the chip sleeps, and it saw nothing to object to. */
	testing::AssertionResult is_sound() const
	{
		if (const auto remarks = chip().take_remarks(); !remarks.empty())
			return testing::AssertionFailure() << testing::PrintToString(remarks);
		if (!at_rest())
			return testing::AssertionFailure() << "the chip is awake";
		return shows(shown) ? testing::AssertionSuccess()
				    : testing::AssertionFailure() << "the picture is wrong";
	}

	/* What a refresh fails with. */
	std::string fault(bool partial = false)
	{
		try {
			refresh(another(true), partial);
		} catch (const error &failure) {
			EXPECT_EQ(failure.code(), busy_fault) << "so that retries are spaced";
			return failure.what();
		}
		return "none";
	}

	std::unique_ptr<bistable_driver> driver;
	frame shown = blank();
	std::mt19937 random{ 1680 };
};

} // namespace glassd::test
