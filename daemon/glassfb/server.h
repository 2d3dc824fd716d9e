// SPDX-License-Identifier: MIT
#pragma once

#include <list>

#include "glassfb/fronts.h"
#include "glassfb/listener.h"
#include "glassfb/touch_device.h"

namespace glassd {

/* Keeps the framebuffers of a configuration in being, and answers on the socket. */
class server {
public:
	server(std::string config_path, const config &settings);

	/*
	 * Until a signal other than SIGHUP is read from the signalfd, or a reload needs a restart.
	 * Returns the exit status.
	 */
	int run(int signals);

private:
	struct client {
		~client();

		unique_fd socket;
		uid_t user = 0;
		framebuffer *watched = nullptr;
		std::optional<touch_device> touch;
	};

	void apply(const config &settings, bool all_or_none);
	void hang_up_on_watchers(framebuffer &fb);
	std::string reload(bool all_or_none);
	void accept_client();
	bool answer(client &from);
	bool offer_touch(client &from, std::string_view body);
	void explain(int socket, const std::string &path);

	const std::string config_path_;
	listener listener_;
	fronts fronts_;
	std::vector<panel_settings> panels_;
	std::list<client> clients_;
	bool restarting_ = false;
};

} // namespace glassd
