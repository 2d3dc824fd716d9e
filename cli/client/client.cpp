// SPDX-License-Identifier: MIT
#include "client/client.h"

#include <algorithm>
#include <thread>

#include "base/error.h"
#include "base/log.h"
#include "base/plain_text.h"
#include "base/runtime_folder.h"
#include "client/exchange.h"
#include "config/config.h"

namespace glassd {

std::optional<answer> client::await(const request &asked, milliseconds timeout,
				    milliseconds patience,
				    const std::function<void()> &waiting) const
{
	const std::string question = line_of(asked);

	for (const time_point deadline = now() + patience;;) {
		const auto line = exchange_line(socket_, question, timeout, waiting);

		if (!line)
			return std::nullopt;

		answer given = parse_answer(*line);
		if (given.error.empty())
			return given;
		if (given.again != true || now() > deadline)
			throw error(given.error);
		std::this_thread::sleep_for(100ms);
	}
}

answer client::ask(const request &asked, milliseconds timeout) const
{
	std::optional<answer> given = await(asked, timeout, default_timeout, {});

	if (!given)
		fail_with(ETIMEDOUT,
			  "glassd did not answer in {:g} s; see its log (journalctl -u glassd)",
			  in_seconds(timeout));
	if ((asked.command == request::type::status && !given->status) ||
	    (asked.command == request::type::snapshot && !given->glass))
		fail_to_understand();
	return std::move(*given);
}

daemon_status client::status(sensors wanted, milliseconds timeout) const
{
	return *ask({ .sensors = wanted == sensors::read }, timeout).status;
}

panel_status client::panel(const std::string &name, milliseconds timeout) const
{
	const daemon_status all = status(sensors::unread, timeout);
	std::string names;

	for (const panel_status &panel : all.panels) {
		if (name.empty() ? all.panels.size() == 1 : panel.name == plain_text(name))
			return panel;
		names += (names.empty() ? "" : ", ") + panel.name;
	}
	if (all.panels.empty())
		fail("glassd has no panels; add one with: sudo glassctl setup");
	if (name.empty())
		fail("there are {} panels; name one of {}", all.panels.size(), names);
	fail_with(ENODEV, "there is no panel '{}'; glassd has {}", name, names);
}

glass client::snapshot(const std::string &panel) const
{
	glass_snapshot shot = *ask({ request::type::snapshot, panel }).glass;

	if (shot.light.size() != 7 || shot.dark.size() != 7 || shot.dots.bytes.empty())
		fail_to_understand();
	return { std::move(shot.dots), static_cast<u32>(std::strtoul(&shot.light[1], nullptr, 16)),
		 static_cast<u32>(std::strtoul(&shot.dark[1], nullptr, 16)), red_ink,
		 std::move(shot.palette) };
}

static bool service_has_panels()
{
	try {
		return !client(default_socket_path).status(sensors::unread, 1s).panels.empty();
	} catch (const error &) {
		return false;
	}
}

std::string usual_socket()
{
	if (!runtime_folder_is_served())
		return default_socket_path;
	if (service_has_panels())
		log_warning("this goes to your simulation; for the real panel, add -s {}",
			    default_socket_path);
	return runtime_folder() + "/control";
}

} // namespace glassd
