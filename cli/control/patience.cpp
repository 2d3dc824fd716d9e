// SPDX-License-Identifier: MIT
#include "control/patience.h"

#include <thread>

#include "base/error.h"

namespace glassd {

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
	const time_point deadline = time_point::clock::now() + default_timeout;

	for (;;) {
		try {
			return draw_if_it_fits(daemon, panel, picture);
		} catch (const error &problem) {
			const bool unreachable = problem.code() && problem.code() != ENODEV;

			if (!unreachable || time_point::clock::now() > deadline)
				throw;
		}
		std::this_thread::sleep_for(250ms);
	}
}

} // namespace glassd
