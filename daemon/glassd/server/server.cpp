// SPDX-License-Identifier: MIT
#include "glassd/server/server.h"

#include <sys/eventfd.h>
#include <sysexits.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <filesystem>

#include "base/log.h"
#include "base/unique_fd.h"
#include "fb/protocol.h"
#include "glassd/control/commands.h"

namespace glassd {

/* Past its job's own bound by this much, a panel's thread counts as hung. */
static constexpr seconds worker_grace = 10s;
/* A service manager starts glassfb first, and after a crash again within a second. */
static constexpr seconds fb_server_absence = 5s;
static constexpr seconds panel_retry = 5s;

static bool is_served(const panel_settings &panel)
{
	return panel.source.served();
}

static bool needs_fb_server(const panel_settings &panel)
{
	return is_served(panel) || panel.touch;
}

static bool is_unreadable(const std::unique_ptr<panel> &each)
{
	const source_settings &source = each->settings().source;

	return source.type == source_type::virtual_fb && each->source().refused &&
	       access(source.path.c_str(), R_OK) < 0 && errno == EACCES;
}

static bool overdue(const std::unique_ptr<panel> &worker)
{
	const std::optional<time_point> deadline = worker->deadline();

	return deadline && now() > *deadline + worker_grace;
}

static record_place records_of(const config &settings, const server_options &options)
{
	return { .folder = settings.state_dir,
		 .run_folder = std::filesystem::path(settings.socket).parent_path(),
		 .simulated = options.simulation_speed.has_value() };
}

server::server(server_options options, config settings)
	: options_(std::move(options)),
	  config_(std::move(settings)), host_{ events_, records_of(config_, options_),
					       options_.simulation_speed, [this] { review_soon(); },
					       config_.fb_socket },
	  supervisor_(events_, [this] { return workers_healthy(); }),
	  review_(events_, [this] { review(); }), start_check_(events_, [this] { check_start(); }),
	  control_(events_, config_.socket,
		   [this](std::string_view line, const responder &respond) {
			   handle_request(*this, line, respond);
		   }),
	  loader_(events_), reload_bound_(events_, [this] {
		  end_reload("the framebuffers did not appear; see glassfb's log");
	  })
{
	events_.on_signals({ SIGTERM, SIGINT, SIGHUP, SIGCHLD },
			   [this](int number) { on_signal(number); });
}

int server::run()
{
	/* A glassfb that outlived the last glassd may have read an older file. */
	try {
		if (fb_server_answers(config_.fb_socket))
			reload_fb_server(config_.fb_socket, fb_server_bound, true);
	} catch (const error &failure) {
		if (supervisor_.present() && fb_server_answers(config_.fb_socket))
			throw config_error(failure.what());
	}

	if (config_.panels.empty())
		log_info("no panel is configured; `sudo glassctl setup` adds one to {}",
			 options_.config_path);
	if (supervisor_.present())
		start_check_.set(now() + fb_server_absence);
	unseal_other_records(host_.records, config_.panels);
	review_soon();
	run_loop();
	return exit_status_.value_or(EXIT_FAILURE);
}

/* An exception must not unwind past the panels, as their threads may be in mid-refresh. */
void server::run_loop()
{
	constexpr int attempts = 100;

	for (int attempt = 0; attempt < attempts; attempt++) {
		try {
			events_.run();
			return;
		} catch (const std::exception &failure) {
			log_error("{}", explain(failure));
		}
		exit_status_ = EXIT_FAILURE;
		review_soon();
	}
	_exit(EXIT_FAILURE);
}

void server::on_signal(int number)
{
	if (number == SIGHUP) {
		reload([](const answer &) {});
	} else if (number != SIGCHLD) {
		shut_down(EXIT_SUCCESS);
	} else if (const std::optional<int> status = fb_child_ ? fb_child_->reap() : std::nullopt) {
		fb_child_.reset();
		review_soon();
		/* It asks for a fresh start. */
		if (*status == EX_TEMPFAIL)
			return;
		fb_respawn_at_ = now() + 1s;
		log_error("glassfb ended with status {}", *status);
		if (!was_ready_)
			shut_down(*status == EX_CONFIG ? EX_CONFIG : EXIT_FAILURE);
	}
}

bool server::ready() const
{
	return !exit_status_ && panels_.size() + failed_.size() == config_.panels.size() &&
	       std::ranges::all_of(panels_, &panel::ready);
}

panel *server::running(std::string_view name) const
{
	for (const std::unique_ptr<panel> &each : panels_)
		if (each->settings().name == name)
			return each.get();
	return nullptr;
}

std::string server::fault_of(const std::string &name) const
{
	const auto found = failed_.find(name);

	return found == failed_.end() ? "" : found->second.fault;
}

std::vector<panel_status> server::statuses() const
{
	std::vector<panel_status> all;

	for (const panel_settings &wanted : config_.panels) {
		const panel *found = running(wanted.name);
		panel_status &status =
			all.emplace_back(found ? found->status() : status_of(wanted, simulated()));

		if (found)
			continue;
		if (const auto failed = failed_.find(wanted.name); failed != failed_.end()) {
			status.fault = failed->second.fault;
			status.failures = failed->second.count;
		}
		status.state = stopping()	      ? "stopping"
			       : status.fault.empty() ? "starting"
						      : "fault";
	}
	return all;
}

bool server::workers_healthy() const
{
	const auto hung = std::ranges::find_if(panels_, overdue);

	if (hung != panels_.end())
		log_error("{}: its bus does not answer", (*hung)->settings().name);
	return hung == panels_.end();
}

static std::string status_line(std::span<const panel_status> panels, const std::string &config_path)
{
	if (panels.empty())
		return fmt::format("No panel is configured; add one to {} with glassctl setup",
				   config_path);

	std::string line = fmt::format("{} panel{}", panels.size(), panels.size() > 1 ? "s" : "");
	for (const panel_status &each : panels)
		for (const std::string &trouble :
		     { each.fault, each.source_problem == each.fault ? "" : each.source_problem,
		       each.state == "held" ? each.reason : "", each.warning })
			if (!trouble.empty())
				line += fmt::format(" | {}: {}", each.name, trouble);
	return line;
}

/* A hung thread is inside the kernel, and nothing short of our end frees its lines. */
void server::review_retiring()
{
	review_.set(now() + 1s);
	if (std::ranges::none_of(retiring_, overdue))
		return;
	shut_down(EXIT_FAILURE);
	if (!panels_.empty() || !std::ranges::all_of(retiring_, overdue))
		return;
	for (const std::unique_ptr<panel> &each : retiring_)
		log_error("{}: its bus does not answer; exiting", each->settings().name);
	_exit(EXIT_FAILURE);
}

/* Brings everything in line with config_, and looks again later only while something is amiss. */
void server::review()
{
	retire_broken_panels();
	while (exit_status_ && !panels_.empty())
		retire(panels_.size() - 1, parting::for_good);
	if (exit_status_)
		supervisor_.stopping(2 * worker_grace);
	if (!retiring_.empty()) {
		review_retiring();
		return;
	}
	if (exit_status_) {
		/* Deferred, so that the last answers are written first. */
		events_.defer([this] { events_.stop(); });
		return;
	}

	if (phase_ == reload_phase::retiring)
		begin_starting();
	tend_fb_server();
	start_missing_panels();
	/* glassfb drops the sources that a reload removes before their panels have heard of it. */
	if (phase_ != reload_phase::reading && phase_ != reload_phase::trying)
		for (const std::weak_ptr<feed> &each : feeds_)
			if (const auto live = each.lock())
				live->log_problem();
	if (!was_ready_ && supervisor_.present() && !panels_.empty() &&
	    std::ranges::all_of(panels_, is_unreadable)) {
		log_error("{}: {}", panels_[0]->settings().name, panels_[0]->source().problem);
		return shut_down(EX_CONFIG);
	}
	supervisor_.status(status_line(statuses(), options_.config_path));
	if (!failed_.empty())
		review_.set(now() + panel_retry);
	if (!ready()) {
		/* Nothing tells of a glassfb that has gone, and has to be started. */
		review_.set(now() + 500ms);
		return;
	}
	if (!was_ready_) {
		was_ready_ = true;
		supervisor_.ready();
		log_info("ready");
	}
	if (phase_ == reload_phase::starting)
		end_starting();
}

/* A start that cannot succeed would otherwise time out and be tried again, without end. */
void server::check_start()
{
	const auto served = std::ranges::find_if(config_.panels, is_served);

	if (was_ready_ || ready() || served == config_.panels.end() ||
	    fb_server_answers(config_.fb_socket, 0s))
		return;
	log_error("{}: glassfb is not running; `journalctl -u glassfb` says why", served->name);
	shut_down(EX_CONFIG);
}

bool server::must_start_fb_server(const config &settings) const
{
	return !supervisor_.present() && !fb_child_ &&
	       std::ranges::any_of(settings.panels, needs_fb_server) &&
	       !fb_server_answers(settings.fb_socket, 0s);
}

void server::tend_fb_server()
{
	if (now() < fb_respawn_at_ || !must_start_fb_server(config_))
		return;
	try {
		fb_child_.emplace(options_.config_path);
	} catch (const error &failure) {
		if (!was_ready_)
			throw;
		log_error("{}", failure.what());
		fb_respawn_at_ = now() + 1min;
	}
}

std::shared_ptr<feed> server::feed_for(const source_settings &settings)
{
	std::erase_if(feeds_, [](const std::weak_ptr<feed> &entry) { return entry.expired(); });
	for (const std::weak_ptr<feed> &entry : feeds_)
		if (auto shared = entry.lock();
		    shared->settings() == settings && shared->breakdown().empty())
			return shared;

	auto made = std::make_shared<feed>(events_, open_source(settings, config_.fb_socket),
					   settings, host_.health_changed);
	feeds_.push_back(made);
	return made;
}

void server::note_failure(const std::string &name, const std::string &fault)
{
	if (fault != fault_of(name))
		log_error("{}: {}", name, fault);
	failed_[name] = { fault, now() + panel_retry, failed_[name].count + 1 };
}

void server::retire_broken_panels()
{
	for (std::size_t i = panels_.size(); i-- > 0;) {
		if (panels_[i]->breakdown().empty())
			continue;
		note_failure(panels_[i]->settings().name, panels_[i]->breakdown());
		retire(i, parting::replaced);
	}
}

void server::start_panel(const panel_settings &wanted)
{
	panels_.push_back(make_panel(host_, wanted, feed_for(wanted.source)));
	failed_.erase(wanted.name);
	log_info("{}: {}{}{}", wanted.name, wanted.module.name, simulated() ? ", simulated" : "",
		 wanted.source.path.empty() ? "" : ", shows " + wanted.source.path);
	if (const auto old = legacies_.extract(wanted.name))
		panels_.back()->take_over(old.mapped());
}

/* Descriptors are held back for clients and records, and for the sources that open theirs later. */
void server::start_missing_panels()
{
	const std::size_t first_new = panels_.size();
	std::vector<unique_fd> held_back;
	std::size_t needed_later = 8;

	for (const panel_settings &wanted : config_.panels) {
		const auto failed = failed_.find(wanted.name);

		if (running(wanted.name) ||
		    (failed != failed_.end() && now() < failed->second.retry_at))
			continue;
		needed_later += is_served(wanted) ? 2 : 3;
		while (held_back.size() < needed_later)
			held_back.emplace_back(eventfd(0, EFD_CLOEXEC));
		try {
			start_panel(wanted);
		} catch (const std::exception &failure) {
			note_failure(wanted.name, explain(failure));
		}
	}
	held_back.clear();
	for (std::size_t i = first_new; i < panels_.size(); i++)
		panels_[i]->advance();
	std::erase_if(legacies_, [this](const auto &old) { return !failed_.contains(old.first); });
}

void server::retire(std::size_t index, parting kind)
{
	panel *leaving = retiring_.emplace_back(std::move(panels_[index])).get();

	panels_.erase(panels_.begin() + static_cast<std::ptrdiff_t>(index));
	leaving->stop(kind, [this, leaving] {
		legacies_.insert_or_assign(leaving->settings().name, leaving->legacy());
		std::erase_if(retiring_, [&](const auto &each) { return each.get() == leaving; });
		review_soon();
	});
}

void server::shut_down(int status)
{
	if (exit_status_)
		return;
	exit_status_ = status;
	review_soon();
}

} // namespace glassd
