// SPDX-License-Identifier: MIT
#include "bus/costs.h"

#include <algorithm>

namespace glassd {

/* System calls and a D/C switch for each run. Assumed, not measured on a Pi; so is the next. */
static constexpr nanoseconds call_time = 16us;
static constexpr nanoseconds parallel_write_time = 3us;

nanoseconds cost_unit(const bus_settings &settings)
{
	if (settings.type == bus_type::parallel)
		return parallel_write_time;
	return nanoseconds(1s) / std::max<u32>(settings.speed.count, 1000);
}

/* Worked out from published timings of spidev and GPIO calls, and not measured on a Pi. */
microseconds window_overhead(const bus_settings &settings, const host_files &files)
{
	const std::vector<std::string> host =
		files.strings("/sys/firmware/devicetree/base/compatible");

	if (settings.window_overhead)
		return *settings.window_overhead;
	if (std::ranges::count(host, "brcm,bcm2835")) /* Pi 1 and Zero */
		return 560us;
	if (std::ranges::count(host, "brcm,bcm2712")) /* Pi 5 */
		return 160us;
	return 110us;
}

bus_costs costs_of(const bus_settings &settings, const chip &controller)
{
	const int call = static_cast<int>(call_time / cost_unit(settings));

	switch (settings.type) {
	case bus_type::spi:
		return { 8, call, call };
	case bus_type::spi3:
		/* Each run is padded to eight words, by 3.5 on average. */
		return { 9, call + 32, call + 32 };
	case bus_type::i2c: {
		/* Start, address, acknowledge and stop, and for some chips a control byte. */
		const int frame = controller.frames_i2c_by(i2c_framing::control_byte) ? 20 : 11;

		return { 9, call + frame, call + frame };
	}
	case bus_type::parallel:
		break;
	}
	/* D/C and the selects change in the same call as the data lines. */
	return { 1, 0, 0 };
}

} // namespace glassd
