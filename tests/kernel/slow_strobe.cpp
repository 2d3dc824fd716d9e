// SPDX-License-Identifier: MIT
/*
 * slow-strobe CONFIG FACTOR: sends a few bytes on the first panel's bus, as if each strobe time of
 * its chip were FACTOR times as long. At their real length, system calls alone would cover them.
 */
#include <cstdio>

#include "bus/transport.h"
#include "config/config.h"

using namespace glassd;

int main(int argc, char **argv)
try {
	if (argc != 3)
		fail("usage: slow-strobe CONFIG FACTOR");

	const panel_settings panel = load_config(argv[1], bus_rule::required).panels.at(0);
	chip slow = panel.module.facts();

	for (nanoseconds *time : { &slow.parallel->strobe.setup, &slow.parallel->strobe.pulse,
				   &slow.parallel->strobe.hold, &slow.parallel->strobe.cycle })
		*time *= std::stoi(argv[2]);

	const auto bus = open_transport(panel.bus, slow);
	const u8 start_lines[] = { 0x40, 0x40, 0x41, 0x40 };

	bus->reset(1ms);
	bus->wait(200ms);
	for (int i = 0; i < 2; i++) {
		bus->send({ wire_event::type::command, start_lines });
		bus->send({ wire_event::type::data, start_lines });
	}
} catch (const std::exception &failure) {
	std::fprintf(stderr, "%s\n", failure.what());
	return 1;
}
