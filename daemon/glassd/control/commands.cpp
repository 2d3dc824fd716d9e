// SPDX-License-Identifier: MIT
#include "glassd/control/commands.h"

namespace glassd {

static panel &running_panel(server &daemon, const std::string &name)
{
	if (panel *found = daemon.running(name))
		return *found;
	if (const std::string fault = daemon.fault_of(name); !fault.empty())
		fail("{}: {}", name, fault);
	throw error(daemon.stopping() ? "glassd is stopping; try again once it has been started"
				      : name + " is being restarted; try again in a moment",
		    EAGAIN);
}

static panel &find_panel(server &daemon, const std::optional<std::string> &name)
{
	std::string names;

	for (const panel_settings &candidate : daemon.configured()) {
		if (name ? candidate.name == *name : daemon.configured().size() == 1)
			return running_panel(daemon, candidate.name);
		names += (names.empty() ? "" : ", ") + candidate.name;
	}
	if (names.empty())
		fail("no panel is running; add one to the configuration, and reload");
	if (!name)
		fail("there are several panels; name one of {}", names);
	fail("there is no panel '{:.64}'; name one of {}", *name, names);
}

static void report_status(server &daemon, bool read_sensors, const responder &respond)
{
	/* The answer goes out when the last holder lets go, even a panel that a reload removes. */
	const std::shared_ptr<void> pending(nullptr, [&daemon, respond](void *) {
		daemon.defer([&daemon, respond] {
			respond(line_of(
				answer{ .status = { { daemon.ready(), daemon.statuses() } } }));
		});
	});

	if (read_sensors)
		for (const std::unique_ptr<panel> &each : daemon.panels())
			each->read_sensor([pending] {});
}

static void carry_out(server &daemon, request asked, const responder &respond)
{
	const auto conclude = [respond](answer given) { respond(line_of(std::move(given))); };
	const auto target = [&]() -> panel & { return find_panel(daemon, asked.panel); };

	switch (asked.command) {
	case request::type::status:
		return report_status(daemon, asked.sensors, respond);
	case request::type::reload:
		return daemon.reload(conclude);
	case request::type::sync:
	case request::type::refresh:
		return target().sync(asked.command == request::type::refresh, conclude);
	case request::type::snapshot:
		return conclude({ .glass = target().snapshot() });
	case request::type::draw:
		return target().draw({ std::move(asked.picture), asked.exact == true },
				     asked.full == true, conclude);
	case request::type::set:
		target().adjust(asked.changes);
		break;
	case request::type::temperature:
		target().push_temperature(asked.temperature);
		break;
	}
	conclude({});
}

void handle_request(server &daemon, std::string_view line, const responder &respond)
{
	try {
		carry_out(daemon, parse_request(line), respond);
	} catch (const error &failure) {
		respond(line_of(answer{ .error = failure.what(),
					.again = failure.code() == EAGAIN ? std::optional(true)
									  : std::nullopt }));
	} catch (const std::exception &failure) {
		respond(line_of(answer{ explain(failure) }));
	}
}

} // namespace glassd
