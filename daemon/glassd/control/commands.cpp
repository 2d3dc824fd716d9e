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

static std::string configured_name(const server &daemon, const std::optional<std::string> &name)
{
	std::string names;

	for (const panel_settings &candidate : daemon.configured()) {
		if (name ? candidate.name == *name : daemon.configured().size() == 1)
			return candidate.name;
		names += (names.empty() ? "" : ", ") + candidate.name;
	}
	if (names.empty())
		fail("no panel is running; add one to the configuration, and reload");
	if (!name)
		fail("there are several panels; name one of {}", names);
	fail("there is no panel '{:.64}'; name one of {}", *name, names);
}

static void report_status(server &daemon, const request &asked, const responder &respond)
{
	const std::string only = asked.panel ? configured_name(daemon, asked.panel) : "";
	const auto wanted = [only](const std::string &name) {
		return only.empty() || name == only;
	};
	const auto report = [&daemon, wanted, respond] {
		daemon_status status{ daemon.ready(), daemon.statuses() };

		std::erase_if(status.panels,
			      [&](const panel_status &each) { return !wanted(each.name); });
		respond(line_of(answer{ .status = std::move(status) }));
	};
	/* The answer goes out when the last holder lets go, even a panel that a reload removes. */
	const std::shared_ptr<void> pending(nullptr,
					    [&daemon, report](void *) { daemon.defer(report); });

	for (const std::unique_ptr<panel> &each : daemon.panels())
		if (asked.sensors && wanted(each->settings().name))
			each->read_sensor([pending] {});
}

static drawing drawing_of(request &asked)
{
	drawing drawn{ .dots = std::move(asked.picture),
		       .exact = asked.exact == true,
		       .lasts = asked.lasts };

	if (asked.x || asked.y)
		drawn.corner = point{ asked.x.value_or(0), asked.y.value_or(0) };
	return drawn;
}

static void carry_out(server &daemon, request asked, const responder &respond)
{
	const auto conclude = [respond](answer given) { respond(line_of(std::move(given))); };
	const auto target = [&]() -> panel & {
		return running_panel(daemon, configured_name(daemon, asked.panel));
	};

	switch (asked.command) {
	case request::type::status:
		return report_status(daemon, asked, respond);
	case request::type::reload:
		return daemon.reload(conclude);
	case request::type::sync:
	case request::type::refresh:
		return target().sync(asked.command == request::type::refresh, conclude);
	case request::type::snapshot:
		return conclude({ .glass = target().snapshot() });
	case request::type::draw:
		return target().draw(drawing_of(asked), asked.full == true, conclude);
	case request::type::set:
		return conclude({ .warning = target().adjust(asked.changes) });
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
