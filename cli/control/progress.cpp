// SPDX-License-Identifier: MIT
#include "control/progress.h"

#include <unistd.h>

#include <algorithm>

#include "base/error.h"
#include "base/file.h"
#include "base/log.h"
#include "view/status.h"

namespace glassd {

/* The bar is a courtesy, so a slow answer must not hold up the wait that it shows. */
static std::optional<panel_status> glance_at(const client &daemon, const std::string &panel)
{
	try {
		return daemon.panel(panel, 1s);
	} catch (const error &) {
		return std::nullopt;
	}
}

static std::string progress_line(const panel_status &panel, const terminal &screen)
{
	constexpr int length = 24;
	const bool timed = panel.state == "refreshing" && panel.time_left && panel.time_total > 0ms;
	const double done =
		timed ? std::clamp(1 - in_seconds(*panel.time_left) / in_seconds(*panel.time_total),
				   0.0, 1.0)
		      : 0;
	const int columns = screen.cells.width ? screen.cells.width : 80;
	std::string bar, rest;

	for (int i = 0; i < length; i++) {
		if (i + 0.5 < done * length)
			bar += "█";
		else
			rest += "░";
	}

	std::string words = fmt::format("{:3.0f}%  {}: ", done * 100, panel.name);
	if (timed && panel.temperature)
		words += fmt::format("refreshing at {:.1f} °C, {:.1f} s left",
				     panel.temperature->value(), in_seconds(*panel.time_left));
	else
		words += describe_state(panel);

	/* A line that wrapped could not be drawn over. */
	if (columns < 2 * length)
		return clip_line(words, columns - 1);
	return screen.styled("32", bar) + screen.styled("2", rest) + ' ' +
	       clip_line(words, columns - length - 2);
}

namespace {

class progress_bar {
public:
	~progress_bar()
	{
		if (drawn_)
			write_all(STDERR_FILENO, "\r\033[K");
	}

	void update(const client &daemon, const std::string &name)
	{
		const terminal screen(STDERR_FILENO);

		if (!screen.interactive)
			return;
		if (const auto panel = glance_at(daemon, name))
			drawn_ = write_all(STDERR_FILENO,
					   '\r' + progress_line(*panel, screen) + "\033[K");
	}

private:
	bool drawn_ = false;
};

} // namespace

void wait_for_glass(const client &daemon, request::type command, const std::string &panel,
		    milliseconds timeout)
{
	std::optional<answer> given;

	{
		progress_bar bar;

		given = daemon.await({ command, panel }, timeout, timeout,
				     [&] { bar.update(daemon, panel); });
	}
	if (given && !given->warning.empty())
		log_warning("{}", given->warning);
	if (given)
		return;

	const auto late = glance_at(daemon, panel);
	if (!late)
		fail("timed out after {:g} s with no word from glassd; see its log",
		     in_seconds(timeout));
	fail("timed out after {:g} s ({}); glassd carries on, and a longer --timeout would wait "
	     "for it",
	     in_seconds(timeout), describe_state(*late));
}

} // namespace glassd
