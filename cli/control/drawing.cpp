// SPDX-License-Identifier: MIT
#include "control/drawing.h"

#include "base/error.h"
#include "base/log.h"
#include "command/options.h"
#include "config/config.h"
#include "control/progress.h"
#include "view/health.h"

namespace glassd {

static panel_status panel_to_draw_on(const invocation &call, operand_help operand)
{
	const bool takes_text = operand.name && operand.name == std::string_view("TEXT");

	try {
		panel_status panel = client(call.socket).panel(call.panel);

		if (takes_text && call.panel.empty() && call.operand == panel.name)
			log_warning("there is no text after the panel's name, so '{0}' is taken as "
				    "the text; if that is meant, write the name twice",
				    panel.name);
		return panel;
	} catch (const error &problem) {
		if (problem.code() == ENODEV && takes_text)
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

static option area_option(std::optional<rect> &target)
{
	const auto store = [&target](const std::string &given) {
		target = parse_area(given);
		if (!target)
			throw usage_error(
				fmt::format("--area cannot be '{}', only WIDTHxHEIGHT+X+Y "
					    "in dots, such as 64x32+0+16",
					    given));
	};

	return { "--area", "WxH+X+Y", "Draw only in this rectangle", store };
}

command drawing_command(const char *name, const char *help, operand_help operand,
			const std::vector<option> &options, const painter &paint)
{
	static surface::choice chosen;
	static bool no_wait = false;
	static milliseconds timeout = default_timeout;
	const auto run = [=](const invocation &call) {
		const client daemon(call.socket);
		const panel_status panel = panel_to_draw_on(call, operand);
		surface target(daemon, panel, chosen);

		warn_if_unseen(panel);
		/* A command that waits finds out for itself. */
		if (const std::string obstacle = obstacle_of(panel); no_wait && !obstacle.empty())
			log_warning("{}: {}", panel.name, obstacle);
		paint(target, call.operand);
		/* Beneath a cover that has been ended, a missing source has nothing to wait for. */
		if (no_wait || (chosen.lasts == 0ms && !panel.source_problem.empty()))
			return;
		wait_for_glass(daemon, request::type::sync, panel.name, timeout);
		if (panel.power && panel.state == "off" && daemon.panel(panel.name).state == "off")
			log_warning("{0} is off until its picture changes, or until glassctl set "
				    "{0} --power on",
				    panel.name);
	};
	std::vector<option> all = {
		area_option(chosen.area),
		time_option("--for", chosen.lasts, longest_cover,
			    "Only cover the picture, for this long"),
		flag_option("--no-wait", no_wait, "Leave it to glassd when to update the glass"),
		timeout_option(timeout),
	};

	all.insert(all.end(), options.begin(), options.end());
	return { name, help, true, operand, std::move(all), run };
}

} // namespace glassd
