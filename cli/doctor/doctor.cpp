// SPDX-License-Identifier: MIT
#include "doctor/doctor.h"

#include <grp.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "base/plain_text.h"
#include "bus/line_lookup.h"
#include "command/list.h"
#include "command/options.h"
#include "sensor/sensor.h"

namespace glassd::doctor {

void report::check(const std::function<std::string()> &probe)
{
	finding found{ verdict::ok, subject, {} };

	try {
		found.text = plain_text(probe());
	} catch (const error &fault) {
		found.level = verdict::fault;
		found.text = plain_text(fault.what());
	}

	/* One closed GPIO chip is one fault, however many lines it has. */
	if (findings.empty() || findings.back().text != found.text ||
	    findings.back().subject != subject)
		findings.push_back(std::move(found));
}

void report::note(std::string_view text)
{
	findings.push_back({ verdict::note, subject, plain_text(text) });
}

static celsius take_reading(sensor_settings sensor, const host &machine)
{
	const auto reading = std::make_shared<celsius>();
	const std::string name = sensor.where;

	if (name.starts_with('/')) {
		if (machine.has(name))
			require_access(machine, name, R_OK);
		sensor.where = machine.root + name;
	}
	try {
		if (!finishes_within(sensor.timeout, [=, sysfs = machine.root + "/sys"] {
			    *reading = read_sensor(sensor, sysfs);
		    }))
			fail("sensor {}: it gave no answer in {:g} s", name,
			     in_seconds(sensor.timeout));
	} catch (const error &fault) {
		if (sensor.type == sensor_type::ds18b20)
			fail("{}; it needs dtoverlay=w1-gpio in config.txt and a 4.7k pull-up",
			     fault.what());
		if (std::string_view(fault.what()).find(';') != std::string_view::npos)
			throw;
		fail("{}; check its path, driver and wiring", fault.what());
	}
	return *reading + sensor.offset;
}

static void examine_temperature(const panel_settings &panel, const host &machine, report &out)
{
	const sensor_settings &sensor = *panel.temperature;
	const model &module = panel.module;
	std::optional<celsius> now;

	if (sensor.type == sensor_type::pushed)
		return out.note("the temperature must be sent with glassctl temperature");
	out.check([&] {
		now = sensor.type == sensor_type::fixed ? sensor.fixed
							: take_reading(sensor, machine);
		return fmt::format("the temperature is {:.1f} °C", now->value());
	});
	if (now && module.facts().bistable()) {
		if (const drive_range &range = module.bistable().drive; !range.band_of(*now))
			out.note(fmt::format("outside {} to {} °C the glass holds its picture",
					     range.coldest().value(), range.hottest.value()));
	} else if (now && module.lcd().rating && !module.lcd().rating->covers(*now)) {
		out.note(fmt::format("that is outside the glass's rating of {} to {} °C",
				     module.lcd().rating->min.value(),
				     module.lcd().rating->max.value()));
	}
	if (sensor.where.find("/hwmon/hwmon") != std::string::npos)
		out.note("hwmon numbers can change between boots; name the chip with hwmon: NAME");
	if (sensor.where.find("cpu") == 0 ||
	    sensor.where.find("/thermal_zone0") != std::string::npos)
		out.note("that is usually the CPU's sensor, far warmer than the glass; use one "
			 "near the panel");
}

/* glassd makes its own folders, given the right to. */
static void require_folder(const host &machine, std::filesystem::path folder)
{
	if (machine.sandboxed && (folder == "/run/glassd" || folder == "/var/lib/glassd"))
		return;
	while (folder.has_relative_path() && !machine.has(folder))
		folder = folder.parent_path();
	require_creatable(machine, folder / "*");
}

std::vector<finding> examine(const config &settings, const host &machine)
{
	report out;

	out.check([&] {
		require_folder(machine, std::filesystem::path(settings.socket).parent_path());
		return "the socket can be made at " + settings.socket;
	});
	if (std::ranges::any_of(settings.panels,
				[](auto &one) { return one.module.facts().bistable(); }))
		out.check([&] {
			require_folder(machine, settings.state_dir);
			return "pictures can be kept in " + settings.state_dir;
		});
	list_sources(machine, out);
	examine_pins(settings, machine, out);

	for (const panel_settings &panel : settings.panels) {
		out.subject = panel.name;
		examine_source(panel.source, machine, out);
		examine_bus(panel, machine, out);
		examine_lines(settings, panel, machine, out);
		if (panel.bus.of_tft)
			examine_tft(settings, panel, machine, out);
		if (panel.temperature)
			examine_temperature(panel, machine, out);
		else if (panel.module.facts().refreshing.has_sensor)
			out.note(fmt::format(
				"the chip goes by its own sensor; a `temperature` would hold "
				"the picture outside {} to {} °C",
				panel.module.bistable().drive.coldest().value(),
				panel.module.bistable().drive.hottest.value()));
		if (!panel.trace.empty())
			out.check([&] {
				require_creatable(machine, panel.trace);
				return "the trace can be written to " + panel.trace;
			});
	}
	return out.findings;
}

/* The service's user if it is installed, and otherwise whoever runs this. */
static account daemon_account()
{
	const passwd *entry = getpwnam("glassd");
	int count = 1024;
	account user{ std::to_string(getuid()), getuid(), std::vector<gid_t>(count) };

	if (!entry)
		entry = getpwuid(getuid());
	if (entry) {
		user.name = entry->pw_name;
		user.uid = entry->pw_uid;
	}
	if (!entry ||
	    getgrouplist(user.name.c_str(), entry->pw_gid, user.groups.data(), &count) < 0)
		count = 0;
	user.groups.resize(count);
	return user;
}

host this_host(const std::string &config_path)
{
	host machine{ {}, survey_gpio(), daemon_account() };

	machine.sandboxed = machine.user.name == "glassd" && config_path == default_config_path;
	return machine;
}

void print_findings(const std::vector<finding> &findings)
{
	constexpr const char *labels[] = { "ok", "note", "FAULT" };
	std::string_view subject;

	for (const finding &one : findings) {
		if (one.subject != subject)
			fmt::print("\npanel {}\n", one.subject);
		subject = one.subject;
		fmt::print("  {:5}  {}\n", labels[static_cast<int>(one.level)], one.text);
	}
}

/* It acquires no line and sends no command. Returns 0, or 1 after any fault. */
static int run_doctor(const std::string &config_path)
{
	const std::string path = config_path.empty() ? default_config_path : config_path;
	const config settings = load_config(path, bus_rule::required);
	const host machine = this_host(path);
	report out;

	fmt::print("{}, for user {}\n", plain_text(path), plain_text(machine.user.name));
	out.check([&] {
		if (machine.sandboxed)
			require_access(machine, path, R_OK);
		return "the configuration loads";
	});
	std::ranges::move(examine(settings, machine), std::back_inserter(out.findings));
	print_findings(out.findings);

	const auto faults = std::ranges::count(out.findings, verdict::fault, &finding::level);
	if (faults)
		fmt::print("\n{} fault{} to mend.\n", faults, faults == 1 ? "" : "s");
	if (settings.panels.empty())
		fmt::print("\nNo panel is set up yet. To find yours, run: sudo glassctl setup\n");
	else if (!faults)
		fmt::print("\nNo fault found. The wiring shows only on the glass: try glassctl "
			   "pattern.\n");
	return faults ? 1 : 0;
}

} // namespace glassd::doctor

glassd::command glassd::doctor_command()
{
	static std::string path;

	return { .name = "doctor",
		 .help = "Check the configuration against this host",
		 .options = { config_option(path) },
		 .run = [](invocation &call) { call.exit_status = doctor::run_doctor(path); },
		 .uses_socket = false };
}
