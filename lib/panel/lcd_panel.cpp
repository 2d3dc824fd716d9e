// SPDX-License-Identifier: MIT
/* A panel whose glass follows its RAM: the newest frame goes out as soon as the bus is free. */
#include <algorithm>
#include <utility>

#include "base/log.h"
#include "controller/lcd/lcd.h"
#include "panel/panel.h"
#include "schedule/screen_saver.h"
#include "yaml/field.h"

namespace glassd {

namespace {

constexpr time_point never = time_point::max();
constexpr seconds survey_interval = 60s;

class lcd_panel : public panel {
public:
	lcd_panel(const panel_host &host, const panel_settings &settings,
		  std::shared_ptr<feed> source);

private:
	/* All that one job brings the panel to. Without power, the rest is as given here. */
	struct look {
		bool powered = false;
		bool enabled = false;
		bool dimmed = false;
		lighting light;
		dot_shift shift;
		u64 serial = 0; /* of the picture */

		bool operator==(const look &) const = default;
	};

	void proceed() override;
	void hurry(bool forced) override { repair_asked_ |= forced; }
	std::string caveat() const override;
	void describe(panel_status &status) const override;
	const frame *believed() const override;

	void survey();
	void watch_rating();
	void note_activity(time_point time);
	void take_picture(time_point time);
	saver_verdict verdict(time_point time) const;
	look look_at(time_point time) const;
	void prepare(const look &wanted, bool repair);
	void start_update(const look &wanted, bool repair);
	void update();
	void finish_update(bool succeeded);
	void leave();

	lcd driver_;
	const frame undriven_;
	milliseconds job_bound_;
	timer survey_; /* of the sensor, on glass with a rating */
	bool outside_rating_ = false;

	panel_activity activity_{ .started = now(), .changed = now() };
	std::optional<int> brightness_;
	u64 serial_ = 0;

	/* The running job's, or the last one's. */
	look sending_;
	frame picture_;
	bool was_powered_ = false;
	bool repairing_ = false;
	bool sent_ = false;

	bool fresh_ = true; /* the chip has been started, and holds no picture yet */
	bool repair_asked_ = false;
	bool left_ = false;
	time_point next_frame_at_;
	time_point repaired_at_;
	u64 refreshes_ = 0;
	u64 repairs_ = 0;
};

/* Resets, and five attempts at all of RAM at a quarter of the bus's nominal speed. */
milliseconds longest_job(const panel_settings &settings, const bus_costs &costs, const frame &shape)
{
	const nanoseconds byte = costs.byte * cost_unit(settings.bus) + settings.module.write_time;

	return 1s + settings.module.extra_reset_time +
	       std::chrono::ceil<milliseconds>(20 * byte * std::ssize(shape.bytes));
}

lcd_panel::lcd_panel(const panel_host &host, const panel_settings &wanted,
		     std::shared_ptr<feed> source)
	: panel(host, wanted, std::move(source)),
	  driver_(wires(), settings().module,
		  { wanted.greys, wanted.column_offset, wanted.contrast, wanted.plain_traffic }),
	  undriven_({ wanted.module.width, wanted.module.height }, wanted.greys),
	  job_bound_(longest_job(wanted, wires().costs(), undriven_)),
	  survey_(host.events, [this] { survey(); }), picture_(undriven_)
{
	if (wanted.module.rating && sensor() && sensor()->polled())
		survey_.set(now());
}

void lcd_panel::survey()
{
	survey_.set(now() + survey_interval);
	read_sensor();
}

std::string lcd_panel::caveat() const
{
	const std::optional<temperature_rating> &rating = settings().module.rating;

	if (!rating || !sensor())
		return {};

	const auto [value, origin] = sensor()->estimate(now());
	if (origin == temperature_estimate::source::fallback || rating->covers(value))
		return {};
	return fmt::format("too {} at {:g} °C, outside its rating of {:g} to {:g} °C; the picture "
			   "may be unreadable until it is back within that",
			   value > rating->max ? "hot" : "cold", value.value(), rating->min.value(),
			   rating->max.value());
}

void lcd_panel::watch_rating()
{
	const std::string warning = caveat();
	const bool outside = !warning.empty();

	if (outside == outside_rating_)
		return;
	outside_rating_ = outside;
	if (outside)
		log_warning("{}: {}", settings().name, warning);
	else
		log_info("{}: no longer known to be outside its rating", settings().name);
	report_health();
}

void lcd_panel::note_activity(time_point time)
{
	activity_.power = controls().power;
	activity_.changed = std::max(activity_.changed, controls().adjusted_at);
	if (source().blanked && !activity_.blanked)
		activity_.blanked = time;
	if (!source().blanked && std::exchange(activity_.blanked, std::nullopt))
		activity_.changed = time;
	if (std::exchange(brightness_, source().brightness) != source().brightness)
		activity_.changed = time;
}

/* What is drawn while the power is off waits in the source. */
void lcd_panel::take_picture(time_point time)
{
	if (activity_.power && content().current() &&
	    std::exchange(serial_, content().serial()) != content().serial())
		activity_.changed = time;
}

saver_verdict lcd_panel::verdict(time_point time) const
{
	return judge_activity(settings().screen_saver, activity_, time);
}

lcd_panel::look lcd_panel::look_at(time_point time) const
{
	const saver_verdict saving = verdict(time);

	if (!saving.powered)
		return {};

	const panel_settings &given = settings();
	const lighting full{ controls().contrast, controls().backlight && !activity_.blanked };
	const auto dim_to = saving.dimmed ? std::optional(given.screen_saver.dim_to) : std::nullopt;

	return { .powered = true,
		 .enabled = !activity_.blanked,
		 .dimmed = saving.dimmed,
		 .light = lower_lighting(given.module, full, brightness_, dim_to),
		 .shift =
			 shift_on_glass(saving.shift, given.mirror_x, given.mirror_y, given.rotate),
		 .serial = serial_ };
}

void lcd_panel::proceed()
{
	watch_rating();
	if (busy())
		return;

	const time_point time = now();
	note_activity(time);
	if (exiting()) {
		leave();
		return;
	}
	if (!up()) {
		fresh_ = true;
		bring_up(job_bound_, [this] { driver_.start(); });
		return;
	}

	const time_point repair_at = settings().repair_interval && sending_.powered
					     ? repaired_at_ + *settings().repair_interval
					     : never;
	const bool repair = std::exchange(repair_asked_, false) || time >= repair_at;
	const bool held_back = activity_.power && content().stale() && time < next_frame_at_ &&
			       !awaited() && !fresh_ && !repair && look_at(time) == sending_;
	if (!held_back)
		take_picture(time);

	const look wanted = look_at(time);
	if (fresh_ || wanted != sending_ || (repair && wanted.powered)) {
		start_update(wanted, repair);
		return;
	}

	const time_point wake = std::min({ repair_at, verdict(time).until.value_or(never),
					   held_back ? next_frame_at_ : never });
	answer_all();
	wake_at(wake == never ? std::nullopt : std::optional(wake));
}

void lcd_panel::prepare(const look &wanted, bool repair)
{
	was_powered_ = fresh_ || sending_.powered;
	repairing_ = repair && !fresh_ && sending_.powered && wanted.powered;
	sending_ = wanted;
	if (const frame *newest = wanted.powered ? content().current() : nullptr)
		shift_frame(*newest, wanted.shift,
			    settings().module.set_is_light == content().inverted(), picture_);
}

void lcd_panel::start_update(const look &wanted, bool repair)
{
	const time_point time = now();

	prepare(wanted, repair);
	next_frame_at_ = time + std::chrono::duration_cast<nanoseconds>(1s / settings().max_fps);
	if (repairing_ || fresh_ || !was_powered_)
		repaired_at_ = time;
	claim_waiters();
	run(
		job_bound_, [this] { update(); },
		[this](bool succeeded) { finish_update(succeeded); });
}

void lcd_panel::update()
{
	sent_ = false;
	if (!sending_.powered) {
		wires().set_backlight(false);
		if (was_powered_)
			driver_.power_down();
		return;
	}
	if (!was_powered_)
		driver_.start();
	driver_.set_contrast(sending_.light.contrast);
	sent_ = driver_.show(picture_);
	if (repairing_)
		driver_.repair(picture_);
	driver_.set_enabled(sending_.enabled);
	wires().set_backlight(sending_.light.backlight);
}

void lcd_panel::finish_update(bool succeeded)
{
	if (!succeeded)
		return;
	fresh_ = false;
	refreshes_ += sent_;
	repairs_ += repairing_;
	clear_fault();
	answer_claimed();
}

void lcd_panel::leave()
{
	if (!up() || std::exchange(left_, true)) {
		declare_stopped();
		return;
	}

	const time_point time = now();
	take_picture(time);

	/* A blanked chip is not left asleep. */
	prepare(exiting() == exit_action::off || activity_.blanked ? look{} : look_at(time), false);
	if (exiting() == exit_action::clear) {
		picture_ = undriven_;
		sending_.light.backlight = false;
	}
	run(
		job_bound_, [this] { update(); }, [](bool) {});
}

void lcd_panel::describe(panel_status &status) const
{
	status.refreshes = refreshes_;
	status.repairs = repairs_;
	status.power = controls().power;
	status.dimmed = sending_.dimmed;
	status.brightness = source().brightness;

	if (busy()) {
		status.state = "refreshing";
	} else if (!activity_.power) {
		status.state = "off";
		status.reason = "switched off";
	} else if (activity_.blanked) {
		return;
	} else if (const auto &after = settings().screen_saver.off_after;
		   after && !sending_.powered) {
		status.state = "off";
		status.reason = "no change for " + conf::duration_text(*after);
	} else if (content().stale()) {
		status.state = "pending";
		status.reason = "waiting for max_fps";
	}
}

const frame *lcd_panel::believed() const
{
	if (!up() || fresh_)
		return nullptr;
	return sending_.enabled ? &picture_ : &undriven_;
}

} // namespace

std::unique_ptr<panel> make_lcd_panel(const panel_host &host, const panel_settings &settings,
				      std::shared_ptr<feed> source)
{
	return std::make_unique<lcd_panel>(host, settings, std::move(source));
}

} // namespace glassd
