// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "glassd/control/control_socket.h"
#include "glassd/server/fb_child.h"
#include "glassd/server/supervisor.h"
#include "panel/panel.h"

namespace glassd {

struct server_options {
	std::string config_path;
	std::optional<double> simulation_speed;

	bus_rule buses() const
	{
		return simulation_speed ? bus_rule::optional : bus_rule::required;
	}
};

/* The set of panels, from start through reloads to stop. */
class server {
public:
	server(server_options options, config settings);

	/* Until a signal, or a failure that no panel survives. Returns the exit status. */
	int run();

	/* Applies the configuration file, and leaves alone the panels that it does not change. */
	void reload(outcome done);

	/* Whether each of glassfb's framebuffers exists, or is known to be refused. */
	bool ready() const;

	/* A configured panel is not running while a reload or a stop waits for a refresh to end. */
	const std::vector<panel_settings> &configured() const { return config_.panels; }
	const std::vector<std::unique_ptr<panel>> &panels() const { return panels_; }
	panel *running(std::string_view name) const;
	/* Why it could not be started, or broke down; empty if neither. It is tried again. */
	std::string fault_of(const std::string &name) const;
	bool stopping() const { return exit_status_.has_value(); }
	std::vector<panel_status> statuses() const;
	bool simulated() const { return options_.simulation_speed.has_value(); }
	void defer(callback call) { events_.defer(std::move(call)); }

private:
	static constexpr seconds fb_server_bound = 15s;

	enum class reload_phase {
		none,
		reading,  /* the file, and a running glassfb reads it too */
		trying,	  /* a new glassfb has yet to accept it */
		retiring, /* the panels that it changes */
		starting, /* their successors */
	};

	struct failed_panel {
		std::string fault;
		time_point retry_at;
		u64 count = 0;
	};

	void run_loop();
	void on_signal(int number);
	void review();
	void review_retiring();
	void review_soon() { review_.set(now()); }
	void check_start();
	bool must_start_fb_server(const config &settings) const;
	void tend_fb_server();
	bool workers_healthy() const;

	void begin_reload();
	void end_reload(const std::string &failure);
	void try_out(const std::shared_ptr<config> &loaded);
	void begin_starting();
	void end_starting();
	void apply(config settings);
	void retire(std::size_t index, parting kind);
	void retire_broken_panels();
	void start_missing_panels();
	void start_panel(const panel_settings &wanted);
	void note_failure(const std::string &name, const std::string &fault);
	std::shared_ptr<feed> feed_for(const source_settings &settings);
	void shut_down(int status);

	server_options options_;
	config config_;
	loop events_;
	panel_host host_;
	supervisor supervisor_;
	timer review_;
	timer start_check_;
	control_socket control_;
	std::optional<fb_child> fb_child_;
	time_point fb_respawn_at_;
	worker loader_;
	timer reload_bound_;

	std::vector<std::weak_ptr<feed>> feeds_;
	std::vector<std::unique_ptr<panel>> panels_;
	std::vector<std::unique_ptr<panel>> retiring_;
	std::map<std::string, failed_panel> failed_;
	std::map<std::string, panel_legacy> legacies_;

	reload_phase phase_ = reload_phase::none;
	std::vector<outcome> reloading_; /* those who wait for this reload, and for the next */
	std::vector<outcome> next_reload_;
	bool was_ready_ = false;
	std::optional<int> exit_status_;
};

} // namespace glassd
