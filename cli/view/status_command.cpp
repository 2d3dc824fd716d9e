// SPDX-License-Identifier: MIT
#include <unistd.h>

#include <algorithm>
#include <thread>

#include "base/plain_text.h"
#include "base/unix_time.h"
#include "command/list.h"
#include "command/options.h"
#include "view/health.h"
#include "view/metrics.h"
#include "view/status.h"

namespace glassd {

namespace {

struct status_options {
	bool json = false;
	bool check = false;
	bool prometheus = false;
	std::optional<milliseconds> max_age;
	milliseconds timeout = prompt_timeout;
};

} // namespace

static daemon_status ask_status(const invocation &call, milliseconds timeout)
{
	return *client(call.socket).ask({ .panel = call.panel }, timeout).status;
}

/* A panel that has only just been started gets a moment to show how it fares. */
static daemon_status settled_status(const invocation &call, milliseconds timeout)
{
	for (const time_point deadline = now() + std::min<milliseconds>(timeout, 3s);;) {
		daemon_status status = ask_status(call, timeout);
		const bool starting =
			std::ranges::count(status.panels, "starting", &panel_status::state);

		if ((status.ready && !starting) || now() > deadline)
			return status;
		std::this_thread::sleep_for(100ms);
	}
}

static int print_check(const invocation &call, const status_options &options)
{
	static constexpr const char *levels[] = { "OK", "WARNING", "CRITICAL", "UNKNOWN" };
	health found;

	try {
		const daemon_status status = settled_status(call, options.timeout);

		found = health_of(status, options.max_age, unix_time_of(now()));
	} catch (const error &failure) {
		found = { severity::unknown, plain_text(failure.what()) };
	}
	/* A monitor takes what follows a bar for performance data. */
	std::ranges::replace(found.words, '|', '/');
	print_text(fmt::format("{}: {}\n", levels[static_cast<int>(found.level)], found.words));
	return static_cast<int>(found.level);
}

static void print_metrics(const invocation &call, const status_options &options)
{
	std::optional<daemon_status> status;

	try {
		status = settled_status(call, options.timeout);
	} catch (const error &failure) {
		/* Without a code it is an answer, such as that there is no such panel. */
		if (failure.code())
			print_text(metrics_of(std::nullopt, {}, {}));
		throw;
	}
	print_text(metrics_of(status, options.max_age, unix_time_of(now())));
}

static int print_status(const invocation &call, const status_options &options)
{
	const daemon_status status = ask_status(call, options.timeout);
	const terminal screen(STDOUT_FILENO);

	if (options.json)
		print_text(status.json + '\n');
	else if (!call.panel.empty() && status.panels.size() == 1)
		print_text(describe_panel(status.panels[0], screen));
	else
		print_text(describe_status(status, screen));
	return status.ready ? 0 : 1;
}

command status_command()
{
	static status_options given;
	const std::vector<option> options = {
		flag_option("--json", given.json, "As JSON"),
		flag_option("--check", given.check,
			    "In one line, and with a monitoring plugin's exit status"),
		flag_option("--prometheus", given.prometheus, "As metrics"),
		time_option("--max-age", given.max_age, 365 * 24h,
			    "For those two: a picture is stale after this long"),
		timeout_option(given.timeout),
	};
	const auto run = [](invocation &call) {
		if (given.json + given.check + given.prometheus > 1)
			throw usage_error("give only one of --json, --check and --prometheus");
		if (given.max_age && !given.check && !given.prometheus)
			throw usage_error("--max-age needs --check or --prometheus");
		if (given.check)
			call.exit_status = print_check(call, given);
		else if (given.prometheus)
			print_metrics(call, given);
		else
			call.exit_status = print_status(call, given);
	};

	return { .name = "status",
		 .help = "Say what each panel is doing",
		 .takes_panel = true,
		 .options = options,
		 .run = run };
}

} // namespace glassd
