// SPDX-License-Identifier: MIT
#include "control/drawing.h"

#include "base/error.h"
#include "base/log.h"
#include "command/options.h"
#include "control/progress.h"

#include <thread>

namespace glassd {

static panel_status panel_to_draw_on(const invocation &call, operand_help operand)
{
	try {
		return client(call.socket).panel(call.panel);
	} catch (const error &problem) {
		if (problem.code() == ENODEV && operand.name &&
		    operand.name == std::string_view("TEXT"))
			fail("{} (a text of several words needs quotes)", problem.what());
		throw;
	}
}

/* A screen saver is another matter: any other picture ends it. */
static void warn_if_unseen(const panel_status &panel)
{
	if (!panel.power)
		log_warning("{0} is off, and keeps the picture until glassctl set {0} --power on",
			    panel.name);
	else if (panel.state == "blanked")
		log_warning("{} is blanked, and keeps the picture until a client of its "
			    "framebuffer unblanks it",
			    panel.name);
}

command drawing_command(const char *name, const char *help, operand_help operand,
			const std::vector<option> &options, const painter &paint)
{
	static bool no_wait = false;
	static milliseconds timeout = default_timeout;
	const auto run = [=](const invocation &call) {
		const client daemon(call.socket);
		const panel_status panel = panel_to_draw_on(call, operand);

		warn_if_unseen(panel);
		paint(daemon, panel, call.operand);
		if (no_wait)
			return;
		wait_for_glass(daemon, request::type::sync, panel.name, timeout);
		if (panel.power && panel.state == "off" && daemon.panel(panel.name).state == "off")
			log_warning("{0} is off until its picture changes, or until glassctl set "
				    "{0} --power on",
				    panel.name);
	};
	std::vector<option> all = {
		flag_option("--no-wait", no_wait, "Leave it to glassd when to update the glass"),
		timeout_option(timeout),
	};

	all.insert(all.end(), options.begin(), options.end());
	return { name, help, true, operand, std::move(all), run };
}

static bool draw_if_it_fits(const client &daemon, panel_status &panel, const image &picture)
{
	try {
		daemon.draw(panel.name, picture);
		return true;
	} catch (const error &refusal) {
		const size before = panel.extent;

		if (refusal.code())
			throw;
		panel = daemon.panel(panel.name);
		if (panel.extent == before)
			throw;
		return false;
	}
}

bool draw_patiently(const client &daemon, panel_status &panel, const image &picture)
{
	const time_point deadline = now() + default_timeout;

	for (;;) {
		try {
			return draw_if_it_fits(daemon, panel, picture);
		} catch (const error &problem) {
			const bool unreachable = problem.code() && problem.code() != ENODEV;

			if (!unreachable || now() > deadline)
				throw;
		}
		std::this_thread::sleep_for(250ms);
	}
}

} // namespace glassd
