// SPDX-License-Identifier: MIT
#include "glassfb/server.h"

#include <poll.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sysexits.h>
#include <systemd/sd-daemon.h>

#include <algorithm>
#include <csignal>
#include <cstring>

#include "base/log.h"
#include "glassfb/watchdog.h"

namespace glassd {

/* glassd needs one for each framebuffer, and one to reload. */
static constexpr int max_clients_of_user = 300;

/* glassd waits on beyond this, for a display that is slow to appear. */
static constexpr seconds display_bound = 10s;

server::client::~client()
{
	if (watched)
		watched->unwatch(socket.get());
}

server::server(std::string config_path, const config &settings)
	: config_path_(std::move(config_path)), listener_(settings.fb_socket),
	  fronts_(config_path_, [this](framebuffer &fb) { hang_up_on_watchers(fb); })
{
	clear_dead_mounts(config_path_);
	clear_dead_claims();
	apply(settings, false);
	fronts_.check_any_served(settings);
	fronts_.await_displays(now() + display_bound);
	listener_.open();
	sd_notify(0, "READY=1");
}

void server::hang_up_on_watchers(framebuffer &fb)
{
	for (client &watcher : clients_) {
		if (watcher.watched == &fb) {
			std::exchange(watcher.watched, nullptr)->unwatch(watcher.socket.get());
			shutdown(watcher.socket.get(), SHUT_RDWR);
		}
	}
}

void server::apply(const config &settings, bool all_or_none)
{
	fronts_.apply(settings, all_or_none);
	prepare_touch(settings);
	fronts_.shed_capabilities(settings);
	panels_ = settings.panels;
	sd_notifyf(0, "STATUS=Framebuffers: %zu", fronts_.size());
}

/* The reason, if it failed. */
std::string server::reload(bool all_or_none)
{
	try {
		const config settings = load_config(config_path_, bus_rule::optional);

		if (settings.fb_socket != listener_.path())
			fail("glassfb's socket cannot move while it runs; restart it");
		restarting_ = fronts_.should_restart_for(settings);
		if (restarting_)
			log_info("ending, to be started again with the capabilities that {} needs",
				 config_path_);
		else
			apply(settings, all_or_none);
		return {};
	} catch (const std::exception &failure) {
		log_error("not reloaded: {}", failure.what());
		return failure.what();
	}
}

void server::accept_client()
{
	unique_fd socket(accept4(listener_.fd(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
	ucred peer = {};
	socklen_t length = sizeof(peer);

	/* Out of descriptors, the listener stays readable. No framebuffer waits for this. */
	if (!socket)
		return std::this_thread::sleep_for(100ms);
	if (getsockopt(socket.get(), SOL_SOCKET, SO_PEERCRED, &peer, &length) < 0 ||
	    std::ranges::count(clients_, peer.uid, &client::user) >= max_clients_of_user)
		return;
	send_packet(socket.get(), fb_message::hello, fb_protocol_version);

	client &added = clients_.emplace_back();
	added.socket = std::move(socket);
	added.user = peer.uid;
}

void server::explain(int socket, const std::string &path)
{
	if (const std::string reason = fronts_.refusal(path); !reason.empty())
		send_packet(socket, fb_message::refused, reason);
	else
		send_packet(socket, fb_message::failed,
			    "glassfb does not serve it; reload it with this configuration");
}

bool server::offer_touch(client &from, std::string_view body)
{
	size extent;

	if (body.size() < sizeof(extent))
		return false;
	std::memcpy(static_cast<void *>(&extent), body.data(), sizeof(extent));

	const auto panel =
		std::ranges::find(panels_, body.substr(sizeof(extent)), &panel_settings::name);

	try {
		if (!may_touch(from.user))
			fail("glassfb takes touches only from root, the user glassd and its own "
			     "user; run glassd as one of those");
		if (panel == panels_.end() || !panel->touch)
			fail("glassfb knows of no such touch screen; reload it with this "
			     "configuration");
		from.touch.emplace(*panel, extent);
	} catch (const error &failure) {
		send_packet(from.socket.get(), fb_message::refused, failure.what());
		return false;
	}
	return send_packet(from.socket.get(), fb_message::done);
}

/* False when the server has done with the client. */
bool server::answer(client &from)
{
	const int socket = from.socket.get();
	const fb_packet request = receive_packet(socket);

	if (from.touch)
		return request.type == fb_message::touch && from.touch->report(request.body);
	if (request.type == fb_message::offer_touch && !from.watched)
		return offer_touch(from, request.body);
	if (request.type == fb_message::reload) {
		const std::string failure = reload(request.body != fb_reload_at_start);

		send_packet(socket, failure.empty() ? fb_message::done : fb_message::failed,
			    failure);
	} else if (from.watched) {
		return false;
	} else if (request.type == fb_message::watch) {
		from.watched = fronts_.find_file(request.body);
		if (from.watched) {
			from.watched->watch(socket);
			return true;
		}
		send_packet(socket, fb_message::failed,
			    "another glassfb serves it; give both programs the same configuration");
	} else if (display *wanted = fronts_.find_display(request.body);
		   wanted && request.type == fb_message::watch_display) {
		wanted->watch(std::move(from.socket));
	} else if (request.type == fb_message::watch_display ||
		   request.type == fb_message::explain) {
		explain(socket, request.body);
	}
	return false;
}

int server::run(int signals)
{
	std::vector<pollfd> wanted;

	while (!restarting_) {
		wanted = { { signals, POLLIN, 0 }, { listener_.fd(), POLLIN, 0 } };
		for (const client &connected : clients_)
			wanted.push_back({ connected.socket.get(), POLLIN, 0 });
		if (poll(wanted.data(), wanted.size(), poll_timeout(feed_watchdog())) < 0)
			continue;

		auto ready = wanted.begin() + 2;
		for (auto from = clients_.begin(); from != clients_.end(); ready++)
			from = ready->revents && !answer(*from) ? clients_.erase(from)
								: std::next(from);

		/* Before any hello, which would keep a new glassd from starting another. */
		if (signalfd_siginfo signal; read(signals, &signal, sizeof(signal)) > 0) {
			if (signal.ssi_signo != SIGHUP)
				break;
			reload(true);
		} else if (wanted[1].revents && !restarting_) {
			accept_client();
		}
	}
	sd_notify(0, "STOPPING=1");
	listener_.close();
	return restarting_ ? EX_TEMPFAIL : EX_OK;
}

} // namespace glassd
