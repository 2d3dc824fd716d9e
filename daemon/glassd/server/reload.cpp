// SPDX-License-Identifier: MIT
/* A reload: read the file off the loop, have glassfb accept it, then replace the changed panels. */
#include <algorithm>

#include "base/log.h"
#include "fb/protocol.h"
#include "glassd/server/server.h"

namespace glassd {

void server::reload(outcome done)
{
	next_reload_.push_back(std::move(done));
	if (phase_ == reload_phase::none)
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

	phase_ = reload_phase::reading;
	reloading_ = std::exchange(next_reload_, {});
	loader_.run(load, [this, loaded](const error *failure) {
		if (failure)
			end_reload(failure->what());
		else if (exit_status_)
			end_reload("glassd is stopping; start it to apply the file");
		else if (must_start_fb_server(*loaded))
			try_out(loaded);
		else
			apply(std::move(*loaded));
	});
}

/* Only glassfb knows whether it can serve a path, so the old panels run on until it has said. */
void server::try_out(const std::shared_ptr<config> &loaded)
{
	try {
		fb_child_.emplace(options_.config_path);
	} catch (const error &failure) {
		return end_reload(failure.what());
	}
	phase_ = reload_phase::trying;
	loader_.run(fb_child_->awaiting(loaded->fb_socket, fb_server_bound),
		    [this, loaded](const error *failure) {
			    if (failure)
				    return end_reload(failure->what());
			    apply(std::move(*loaded));
		    });
}

void server::apply(config settings)
{
	config_ = std::move(settings);
	failed_.clear();
	for (std::size_t i = panels_.size(); i-- > 0;) {
		const panel_settings &old = panels_[i]->settings();
		const auto successor =
			std::ranges::find(config_.panels, old.name, &panel_settings::name);

		if (successor == config_.panels.end())
			retire(i, parting::for_good);
		else if (*successor != old)
			retire(i, parting::replaced);
	}
	phase_ = reload_phase::retiring;
	review_soon();
}

void server::begin_starting()
{
	phase_ = reload_phase::starting;
	reload_bound_.set(now() + fb_server_bound);
	unseal_other_records(host_.records, config_.panels);
}

void server::end_starting()
{
	if (failed_.empty())
		return end_reload({});
	end_reload(fmt::format("the file is in use, but {} has not started: {}",
			       failed_.begin()->first, failed_.begin()->second.fault));
}

void server::end_reload(const std::string &failure)
{
	if (failure.empty())
		log_info("reloaded {}", options_.config_path);
	else
		log_error("cannot reload: {}", failure);

	phase_ = reload_phase::none;
	reload_bound_.set(std::nullopt);
	for (const outcome &done : std::exchange(reloading_, {}))
		done({ failure });
	if (!next_reload_.empty())
		begin_reload();
}

} // namespace glassd
