// SPDX-License-Identifier: MIT
#pragma once

#include <sys/types.h>

#include <functional>

#include "bus/device.h"
#include "bus/gpio.h"
#include "config/config.h"

namespace glassd::doctor {

struct account {
	std::string name;
	uid_t uid = 0;
	std::vector<gid_t> groups;
};

struct host : host_files {
	std::vector<gpio_chip> chips;
	account user;		/* whom glassd runs as */
	bool sandboxed = false; /* by glassd.service */
	std::function<void(const bus_settings &, const chip &)> probe = probe_bus;
	std::function<std::optional<u8>(const bus_settings &, const chip &)> oled_status =
		read_oled_status;
	std::function<std::vector<u8>(const bus_settings &, std::size_t)> eeprom = read_eeprom;
};

/* As glassd would meet it with this configuration file. */
host this_host(const std::string &config_path);

enum class verdict { ok, note, fault };

struct finding {
	verdict level;
	std::string subject; /* a panel's name, or empty */
	std::string text;
};

std::vector<finding> examine(const config &settings, const host &machine);
void print_findings(const std::vector<finding> &findings);

/* A check returns what it found to be well, and throws glassd::error for a fault. */
class report {
public:
	void check(const std::function<std::string()> &probe);
	void note(std::string_view text);

	std::string subject;
	std::vector<finding> findings;
};

void examine_pins(const config &settings, const host &machine, report &out);
void examine_tft(const config &settings, const panel_settings &panel, const host &machine,
		 report &out);
bool has_dc_on_miso(const panel_settings &panel, const host &machine);
void examine_bus(const panel_settings &panel, const host &machine, report &out);
void examine_lines(const config &settings, const panel_settings &panel, const host &machine,
		   report &out);
void list_sources(const host &machine, report &out);
void examine_source(const source_settings &source, const host &machine, report &out);

/* Each throws the fault and its remedy. `wanted` is as for access(2). */
void require_access(const host &machine, const std::string &path, int wanted);
void require_creatable(const host &machine, const std::string &path);

/* False if `work` is not done in time. It then stays behind, so it must own all that it uses. */
bool finishes_within(milliseconds bound, std::function<void()> work);

} // namespace glassd::doctor
