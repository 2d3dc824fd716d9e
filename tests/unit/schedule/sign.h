// SPDX-License-Identifier: MIT
#pragma once

#include "config/config.h"
#include "controller/bistable_chip.h"
#include "controller/drivers.h"
#include "schedule/bistable_schedule.h"

namespace glassd::test {

/* A schedule on a simulated clock, carried out as the daemon does it. */
class sign {
public:
	using step = schedule::verdict::step;

	struct drive {
		time_point at;
		refresh_job job;
		schedule::cause why;
		std::optional<celsius> reading; /* of a sensor that worked at that moment */
	};

	sign() { restart(); }

	/* Takes up changed settings, and forgets all but the record. */
	void restart()
	{
		plan.reset();
		sensor.emplace(wiring, module.bistable().drive.coldest());
		plan.emplace(module, settings, has_sensor ? &*sensor : nullptr,
			     driver_of(module).bistable->partial_time);
		if (record)
			plan->resume(*record, doubted, clocks());
	}

	void draw(const frame &picture) { plan->draw(picture, now); }

	/* A letter for each refresh so far: F for a full one, and p for a partial one. */
	std::string kinds() const
	{
		std::string text;

		for (const drive &each : drives)
			text += each.job.shown ? 'p' : 'F';
		return text;
	}

	/* The schedule is asked only when it wants to be, so a missing wake-up shows. */
	void pass(milliseconds time)
	{
		const time_point end = now + time;

		for (std::optional<time_point> wake; (wake = act()) && *wake <= end;)
			now = std::max(now, *wake);
		now = end;
	}

	static frame picture(int number, int page = 0)
	{
		frame made({ 128, 64 }, pages_1bit);

		for (int i = 0; i < 4; i++)
			made.row(page)[i] = number >> 8 * i;
		return made;
	}

	model module = find_model("dec128064a");
	refresh_settings settings;
	sensor_settings wiring{ .type = sensor_type::hwmon };
	std::function<std::optional<double>()> weather = [] { return 21; };
	bool has_sensor = true;
	std::function<void()> render;
	std::function<void(const refresh_job &)> carry_out = [](const refresh_job &) {};

	time_point now{ 1000h };
	std::optional<thermometer> sensor;
	std::optional<schedule> plan;
	std::optional<glass_record> record;
	doubt doubted = doubt::none;
	std::vector<drive> drives;
	step last_step = step::idle;
	int readings = 0;

private:
	instant clocks() const
	{
		return { now, std::chrono::duration_cast<seconds>(now.time_since_epoch()) };
	}

	std::optional<celsius> reading() const
	{
		const std::optional<double> degrees = weather();

		return degrees ? std::optional(celsius::of(*degrees)) : std::nullopt;
	}

	std::optional<time_point> act()
	{
		if (plan->running() && now >= drives.back().at + drives.back().job.time) {
			plan->finish(true, now);
			record = plan->glass();
		}

		const schedule::verdict verdict = plan->next(now);
		switch (last_step = verdict.what) {
		case step::running:
			return drives.back().at + drives.back().job.time;
		case step::render:
			plan->rendered(now);
			render();
			return now;
		case step::measure:
			readings++;
			reading() ? sensor->good(*reading(), now) : sensor->failed("silent", now);
			return now;
		case step::drive: {
			const schedule::cause why = plan->due(now);

			drives.push_back({ now, plan->start(clocks()), why, reading() });
			record = drives.back().job.record;
			carry_out(drives.back().job);
			return now;
		}
		default:
			return verdict.wake;
		}
	}
};

} // namespace glassd::test
