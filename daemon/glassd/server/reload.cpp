// SPDX-License-Identifier: MIT
/* A reload: read the file off the loop, have glassfb accept it, then replace the changed panels. */
#include <algorithm>

#include "base/log.h"
#include "fb/server.h"
#include "glassd/server/server.h"

namespace glassd {

void server::reload(outcome done)
{
	next_reload_.push_back(std::move(done));
	if (reloading_.empty())
		begin_reload();
}

void server::begin_reload()
{
	const auto loaded = std::make_shared<config>();
	const auto load = [loaded, options = options_, old = config_] {
		*loaded = load_config(options.config_path, options.buses());
		if (loaded->socket != old.socket || loaded->fb_socket != old.fb_socket ||
		    loaded->state_dir != old.state_dir)
			fail("{}: `socket`, `fb_socket` and `state_dir` cannot change in a reload; "
			     "restart glassfb and glassd",
			     options.config_path);
		if (fb_server_answers(old.fb_socket))
			reload_fb_server(old.fb_socket, fb_server_bound, false);
	};

	reloading_ = std::exchange(next_reload_, {});
	loader_.run(load, [this, loaded](const error *failure) {
		if (failure)
			end_reload(failure->what());
		else if (exit_status_)
			end_reload("glassd is stopping; start it to apply the file");
		else
			try_out(std::move(*loaded));
	});
}

/* Only glassfb knows whether it can serve a path, so the old panels run on until it has said. */
void server::try_out(config settings)
{
	if (!must_start_fb_server(settings)) {
		apply(std::move(settings));
		return;
	}
	try {
		fb_child_.emplace(options_.config_path);
	} catch (const error &failure) {
		end_reload(failure.what());
		return;
	}
	on_trial_ = std::move(settings);
	trial_ends_ = now() + fb_server_bound;
	review_soon();
}

void server::judge_trial()
{
	if (fb_server_answers(config_.fb_socket)) {
		apply(*std::exchange(on_trial_, std::nullopt));
	} else if (!fb_child_ || now() > trial_ends_) {
		on_trial_.reset();
		end_reload("glassfb cannot serve the framebuffers; glassd's log says why");
	} else {
		review_.set(now() + 20ms);
	}
}

void server::apply(config settings)
{
	config_ = std::move(settings);
	failed_.clear();
	records_judged_ = false;
	for (std::size_t i = panels_.size(); i-- > 0;) {
		const panel_settings &old = panels_[i]->settings();
		const auto successor =
			std::ranges::find(config_.panels, old.name, &panel_settings::name);

		if (successor == config_.panels.end())
			retire(i, old.on_exit);
		else if (*successor != old)
			retire(i, exit_action::keep);
	}
	/* The wait for the framebuffers starts when the old panels have gone. */
	applied_at_ = time_point::max();
	review_soon();
}

void server::review_reload()
{
	if (on_trial_) {
		judge_trial();
		return;
	}
	if (!applied_at_)
		return;
	applied_at_ = std::min(*applied_at_, now());
	if (ready() && !failed_.empty())
		end_reload(fmt::format("the file is in use, but {} has not started: {}",
				       failed_.begin()->first, failed_.begin()->second.fault));
	else if (ready())
		end_reload({});
	else if (now() > *applied_at_ + fb_server_bound)
		end_reload("the framebuffers did not appear; see glassfb's log");
}

void server::end_reload(const std::string &failure)
{
	if (failure.empty())
		log_info("reloaded {}", options_.config_path);
	else
		log_error("cannot reload: {}", failure);

	applied_at_.reset();
	for (const outcome &done : std::exchange(reloading_, {}))
		done(failure);
	if (!next_reload_.empty())
		begin_reload();
}

} // namespace glassd
