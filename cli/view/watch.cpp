// SPDX-License-Identifier: MIT
#include <poll.h>
#include <termios.h>

#include <algorithm>
#include <csignal>

#include "base/error.h"
#include "base/file.h"
#include "base/plain_text.h"
#include "base/program.h"
#include "command/list.h"
#include "command/options.h"
#include "view/status.h"

namespace glassd {

namespace {

/* Takes over the terminal, and gives it back as it was. */
class full_screen {
public:
	full_screen()
	{
		const int tty = isatty(STDIN_FILENO) ? STDIN_FILENO : STDOUT_FILENO;

		/* A background job that touched the keyboard would be stopped. */
		if (tcgetpgrp(tty) == getpgrp() && tcgetattr(tty, &saved_) == 0) {
			termios keys = saved_;

			keyboard_ = tty;
			keys.c_lflag &= ~(ICANON | ECHO);
			/* A flush by Ctrl-C would leave a blocked write asleep for good. */
			keys.c_lflag |= NOFLSH;
			keys.c_cc[VMIN] = 1;
			keys.c_cc[VSUSP] = _POSIX_VDISABLE;
			tcsetattr(keyboard_, TCSANOW, &keys);
		}
		write_all(STDOUT_FILENO, "\033[?1049h\033[?25l");
	}

	~full_screen()
	{
		write_all(STDOUT_FILENO, "\033[m\033[?25h\033[?1049l");
		if (keyboard_ >= 0)
			tcsetattr(keyboard_, TCSAFLUSH, &saved_);
	}

	/* Sends only the lines that changed, which matters over a slow link. */
	void show(const std::string &frame, size cells)
	{
		std::vector<std::string> lines;
		std::string out;

		for (std::size_t at = 0, end; (end = frame.find('\n', at)) != frame.npos;
		     at = end + 1)
			lines.push_back(frame.substr(at, end - at));
		if (cells != cells_ || lines.size() != lines_.size()) {
			out = "\033[2J";
			lines_.assign(lines.size(), {});
		}
		for (std::size_t i = 0; i < lines.size(); i++)
			if (lines[i] != lines_[i])
				out += fmt::format("\033[{}H\033[K{}", i + 1, lines[i]);
		print_text(out);
		lines_ = std::move(lines);
		cells_ = cells;
	}

	/* False when it is time to leave. */
	bool pause(milliseconds time) const
	{
		pollfd events[] = { { signals_.get(), POLLIN, 0 }, { keyboard_, POLLIN, 0 } };
		char key = 0;

		poll(events, 2, static_cast<int>(time.count()));
		if (events[1].revents && read(keyboard_, &key, 1) != 1)
			return false;
		return !events[0].revents && key != 'q' && key != 'Q';
	}

private:
	const unique_fd signals_ = catch_signals({ SIGINT, SIGTERM, SIGHUP, SIGQUIT });
	termios saved_ = {};
	int keyboard_ = -1;
	std::vector<std::string> lines_;
	size cells_;
};

} // namespace

namespace {

/* The glass as last drawn. Bistable and colour glass can be costly to fetch. */
struct rendering {
	std::string lines;
	size room;
	std::string stamp;
	time_point made_at;
};

} // namespace

static std::string watch_frame(const client &daemon, const std::string &name,
			       const terminal &screen, size room, rendering &last)
{
	const panel_status panel = daemon.panel(name, 3s);
	const time_point now = glassd::now();
	const std::string stamp = panel.model + panel.state + describe_traffic(panel);

	/* Simulated glass also changes during a refresh, so the stamp expires. */
	if (last.lines.empty() || now >= last.made_at + (panel.bistable || panel.depth ? 1s : 0s) ||
	    room != last.room || stamp != last.stamp) {
		glass shown = daemon.snapshot(name);

		shown.dots = transformed(std::move(shown.dots),
					 transform::rotation(panel.rotate).inverse());
		last = { screen.render(shown, room), room, stamp, now };
	}

	std::string caption =
		fmt::format("{} ({}): {}", panel.name, panel.model, describe_traffic(panel));

	if (panel.temperature)
		caption += fmt::format(", {:.1f} °C", panel.temperature->value());
	if (panel.state != "idle")
		caption += "; " + (panel.fault.empty() ? describe_state(panel) : panel.fault);
	return last.lines + clip_line(caption, room.width) + '\n';
}

/* Shows the glass until q or a signal; with `once`, or without a terminal, prints one frame. */
static void watch_panel(const client &daemon, const std::string &name, bool once)
{
	const terminal first(STDOUT_FILENO);
	rendering last;
	std::string frame = watch_frame(daemon, name, first, { first.cells.width, 0 }, last);

	if (once || !first.interactive) {
		print_text(frame);
		return;
	}

	full_screen window;
	do {
		const terminal screen(STDOUT_FILENO);
		const auto [columns, rows] = screen.cells;

		try {
			frame = watch_frame(daemon, name, screen,
					    { columns, rows ? std::max(rows - 2, 1) : 0 }, last);
		} catch (const error &problem) {
			/* glassd may be restarting. */
			frame = clip_line(plain_text(problem.what()), columns) + '\n';
		}
		window.show(frame + screen.styled("2", "q quits") + '\n', screen.cells);
	} while (window.pause(50ms));
}

command watch_command()
{
	static bool once = false;
	const auto run = [](const invocation &call) {
		watch_panel(client(call.socket), call.panel, once);
	};

	return { .name = "watch",
		 .help = "View the glass live in the terminal",
		 .takes_panel = true,
		 .options = { flag_option("--once", once, "Print one frame") },
		 .run = run };
}

} // namespace glassd
