// SPDX-License-Identifier: MIT
/* A panel of bistable glass: it carries out what the schedule decides, and keeps the record. */
#include <algorithm>

#include "base/log.h"
#include "base/unix_time.h"
#include "controller/bistable_chip.h"
#include "controller/drivers.h"
#include "panel/bistable_status.h"
#include "panel/panel.h"

namespace glassd {

namespace {

using step = schedule::verdict::step;

/* Noise in RAM would be driven onto the glass for good, so an older copy is sent again whole. */
constexpr seconds ram_trusted_for = 60s;

/* Fewer hasty refreshes in a row are someone trying things by hand. More are a script. */
constexpr int script_haste = 5;

instant both_clocks()
{
	const auto unix_time = std::chrono::system_clock::now().time_since_epoch();

	return { now(), std::max(0s, std::chrono::duration_cast<seconds>(unix_time)) };
}

/* What its jobs own. */
struct bistable_device {
	std::unique_ptr<bistable_driver> driver;
	record_file file;

	void refresh(refresh_job job, bool reload)
	{
		file.save(job.record);
		driver->refresh(job, reload);
		job.record.complete = true;
		job.record.ended_at = both_clocks().unix_time + 1s;
		file.save(job.record);
	}
};

class bistable_panel : public panel {
public:
	bistable_panel(const panel_host &host, const panel_settings &settings,
		       std::shared_ptr<feed> source);

private:
	void proceed() override;
	void hurry(bool forced) override;
	void want_full() override { full_wanted_ = true; }
	void expect_areas() override { schedule_.note_area(now()); }
	bool behind() const override;
	bool holding() const override { return holding_; }
	std::string caveat() const override;
	void describe(panel_status &status) const override;
	const frame *believed() const override;

	void take_picture();
	bool consult();
	void begin_leaving();
	void leave();
	void amend_record(bool sealed);
	void follow(const schedule::verdict &verdict);
	void do_chores();
	void start_refresh();
	void finish_refresh(bool succeeded, u64 serial);
	void annotate(glass_record &record) const;
	std::string hold_reason() const;
	std::string haste_warning() const;

	const double speed_;
	const frame undriven_;
	const std::shared_ptr<bistable_device> device_;
	schedule schedule_;
	schedule::verdict verdict_{ step::idle };

	schedule::cause running_cause_ = schedule::cause::none;
	time_point started_at_;
	std::optional<time_point> reloaded_at_;
	u64 refreshes_ = 0;
	u64 taken_ = 0;		 /* the serial of the picture that the schedule has */
	seconds drawn_before_{}; /* by the record */
	u32 drawings_ = 0;
	bool full_wanted_ = false; /* for a drawing that the schedule has yet to get */
	bool running_early_ = false;
	bool sealed_ = false; /* what the file was last asked to be */
	bool saved_a_guess_ = false;
	bool lit_ = false;
	bool holding_ = false;
	bool leaving_ = false;
};

bistable_panel::bistable_panel(const panel_host &host, const panel_settings &wanted,
			       std::shared_ptr<feed> source)
	: panel(host, wanted, std::move(source)), speed_(host.simulation_speed.value_or(1)),
	  undriven_(wanted.module.blank_frame()),
	  device_(new bistable_device{
		  driver_of(wanted.module)
			  .bistable->open(wires(), settings().module, wanted.column_offset),
		  { host.records, settings() } }),
	  schedule_(settings().module, wanted.refresh, sensor(),
		    driver_of(wanted.module).bistable->partial_time, wanted.frame_period())
{
	const std::optional<record_file::content> stored = device_->file.load();

	if (!stored)
		return;

	const glass_record &record = stored->record;
	schedule_.resume(record, stored->why, both_clocks());
	content().resume(record.beneath.value_or(record.picture), record.beneath.has_value());
	drawn_before_ = record.drawn_at;
	saved_a_guess_ = record.guessed.has_value();
	sealed_ = record.seal != glass_record::unsealed;
	if (!record.complete) {
		log_warning("{}: its last refresh was cut short; driving it again", wanted.name);
		return;
	}
	preset_glass(record.picture);
	if (const std::string warning = bistable_panel::caveat(); !warning.empty())
		log_warning("{}: {}", wanted.name, warning);
}

std::string bistable_panel::caveat() const
{
	if (schedule_.doubted() != doubt::missed_refresh)
		return {};
	return "the state file may have missed a refresh, so the glass may show another picture; "
	       "draw one, or run glassctl refresh";
}

/* Tells the schedule what has become of the picture. */
void bistable_panel::take_picture()
{
	if (full_wanted_)
		content().update();
	if (taken_ != content().serial())
		schedule_.draw(*content().current(), content().changed_at());
	if (content().stale())
		schedule_.note_change(content().changed_at());
	if (drawings_ != content().drawings())
		schedule_.note_drawing(now());
	taken_ = content().serial();
	drawings_ = content().drawings();
	if (full_wanted_ && !content().busy()) {
		schedule_.want_full();
		full_wanted_ = false;
	}
}

/* Sets verdict_. False while a picture is on its way, which may be the one that is waited for. */
bool bistable_panel::consult()
{
	while (!content().busy() || exiting()) {
		verdict_ = schedule_.next(now());
		if (verdict_.what != step::render)
			return true;
		content().update();
		schedule_.rendered(now());
		take_picture();
	}
	return false;
}

void bistable_panel::begin_leaving()
{
	leaving_ = true;
	if (schedule_.due(now()) == schedule::cause::changed || content().stale())
		log_warning(
			"{}: stopping before its newest picture was shown; to wait for a picture, "
			"run glassctl sync",
			settings().name);
	schedule_.rendered(now());
	if (exiting() != exit_action::clear)
		return;
	schedule_.draw(undriven_, now());
	schedule_.note_drawing(now());
	/* Glass that is put away should keep no ghost. */
	if (settings().refresh.mode == refresh_mode::partial)
		schedule_.want_full();
	schedule_.hurry(false);
}

void bistable_panel::hurry(bool forced)
{
	/* Before anyone has drawn, a forced refresh is a way to wipe the glass. */
	if (forced && !content().current())
		content().resume(undriven_);
	schedule_.hurry(forced);
}

void bistable_panel::amend_record(bool sealed)
{
	glass_record record = *schedule_.glass();

	annotate(record);
	sealed_ = sealed;
	saved_a_guess_ = record.guessed.has_value();
	run(
		5s, [device = device_, record, sealed] { device->file.amend(record, sealed); },
		[](bool) {});
}

void bistable_panel::leave()
{
	if (schedule_.glass() && !sealed_ && schedule_.doubted() != doubt::missed_refresh)
		amend_record(true);
	else
		declare_stopped();
}

void bistable_panel::proceed()
{
	if (!exiting())
		take_picture();
	else if (!leaving_)
		begin_leaving();
	if (schedule_.running() && consult()) {
		wake_at(verdict_.wake);
		if (schedule_.due(now()) == schedule::cause::none && !content().stale())
			claim_waiters();
	}
	if (busy())
		return;

	if (exiting() && (!up() || exiting() != exit_action::clear)) {
		leave();
	} else if (sealed_ && !exiting()) {
		amend_record(false);
	} else if (!up()) {
		const bool cut_short = schedule_.glass() && !schedule_.glass()->complete;

		reloaded_at_.reset();
		lit_ = false;
		bring_up(device_->driver->recovery_bound(),
			 [device = device_, cut_short] { device->driver->recover(cut_short); });
	} else if (consult()) {
		follow(verdict_);
	}
}

void bistable_panel::follow(const schedule::verdict &verdict)
{
	if (verdict.what != step::measure && holding_ != (verdict.what == step::hold)) {
		holding_ = !holding_;
		if (holding_)
			log_warning("{}: {}", settings().name, hold_reason());
		else
			log_info("{}: no longer holding its picture", settings().name);
		report_health();
	}
	if (schedule_.due(now()) == schedule::cause::none) {
		clear_fault();
		answer_all();
	}

	wake_at(verdict.wake);
	if (verdict.what == step::hold)
		answer_all(fmt::format("{}: {}", settings().name, hold_reason()));

	/* Blanking asks for quiet, and gets it unless the glass's maker wants a refresh. */
	const bool care = settings().module.bistable().refresh.max_age && schedule_.aged(now());
	const bool quiet = source().blanked && !awaited() && !exiting() && !care;
	if (verdict.what == step::drive && !quiet)
		start_refresh();
	else if (verdict.what == step::measure && !quiet)
		read_sensor();
	else if (exiting())
		leave();
	else
		do_chores();
}

void bistable_panel::do_chores()
{
	const bool lit = controls().backlight && !source().blanked && source().brightness != 0;

	if (lit != lit_ && settings().bus.backlight) {
		lit_ = lit;
		run(
			1s, [lines = &wires(), lit] { lines->set_backlight({ lit }); },
			[](bool) {});
	} else if (saved_a_guess_ && !schedule_.glass()->guessed) {
		/* Or else a restart in colder weather would take the guess for a wrong one. */
		amend_record(false);
	}
}

void bistable_panel::start_refresh()
{
	const instant time = both_clocks();

	running_cause_ = schedule_.due(time.steady);
	started_at_ = time.steady;

	const bool reload = !reloaded_at_ || running_cause_ == schedule::cause::asked ||
			    time.steady >= *reloaded_at_ + ram_trusted_for;
	if (reload)
		reloaded_at_ = time.steady;

	if (schedule_.doubted() != doubt::none)
		report_health();
	running_early_ = schedule_.early(time.steady);

	refresh_job job = schedule_.start(time);
	annotate(job.record);
	sealed_ = false;
	verdict_ = { step::running };
	saved_a_guess_ = job.record.guessed.has_value();
	claim_waiters();
	run(
		device_->driver->refresh_bound(job),
		[device = device_, job, reload] { device->refresh(job, reload); },
		[this, serial = taken_](bool succeeded) { finish_refresh(succeeded, serial); });
}

void bistable_panel::finish_refresh(bool succeeded, u64 serial)
{
	schedule_.finish(succeeded, now());
	verdict_ = { step::idle };
	if (!succeeded)
		return;
	refreshes_++;
	note_shown(serial, started_at_);
	clear_fault();

	const int hasty = running_early_ ? schedule_.glass()->hasty : 0;
	if (hasty == script_haste)
		log_warning("{}", haste_warning());
	answer_claimed(hasty >= script_haste ? haste_warning() : "");
}

std::string bistable_panel::haste_warning() const
{
	const refresh_settings &wanted = settings().refresh;

	return fmt::format(
		"{}: {} refreshes in a row came sooner than {}, which wears the glass; in "
		"a loop or a timer, give glassctl --no-wait",
		settings().name, schedule_.glass()->hasty,
		wanted.full_interval > 0s ? "min_interval or full_interval" : "min_interval");
}

std::string bistable_panel::hold_reason() const
{
	return out_of_range(settings().module, sensor()->estimate(now()).value);
}

bool bistable_panel::behind() const
{
	return schedule_.running() || schedule_.due(now()) != schedule::cause::none;
}

/* Adds what only a later life needs to know. */
void bistable_panel::annotate(glass_record &record) const
{
	const std::optional<time_point> drawn = content().drawn_at();

	record.drawn_at = drawn ? std::chrono::floor<seconds>(unix_time_of(*drawn)) : drawn_before_;
	record.beneath.reset();
	if (content().overlaid() && exiting() != exit_action::clear)
		record.beneath = content().without_timed_covers();
	if (record.beneath == record.picture)
		record.beneath.reset();
}

void bistable_panel::describe(panel_status &status) const
{
	const instant time = both_clocks();

	status.refreshes = refreshes_;
	if (!status.drawn_at && drawn_before_ > 0s)
		status.drawn_at = drawn_before_;
	/* The record rounds up. */
	if (!status.shown_at && believed())
		status.shown_at = std::min(schedule_.glass()->ended_at - 1s, time.unix_time);
	describe_schedule({ schedule_, verdict_, running_cause_, started_at_, speed_ },
			  settings().module, time, status);
	if (status.state == "idle" && (content().stale() || content().busy())) {
		status.state = "pending";
		status.reason = content().stale() ? "waiting for max_fps" : "the picture changed";
	}
	if (!status.band)
		status.reason = hold_reason();
}

const frame *bistable_panel::believed() const
{
	const std::optional<glass_record> &glass = schedule_.glass();

	return glass && glass->complete ? &glass->picture : nullptr;
}

} // namespace

std::unique_ptr<panel> make_bistable_panel(const panel_host &host, const panel_settings &settings,
					   std::shared_ptr<feed> source)
{
	return std::make_unique<bistable_panel>(host, settings, std::move(source));
}

} // namespace glassd
