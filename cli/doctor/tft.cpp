// SPDX-License-Identifier: MIT
/* What only a TFT asks of its host: a fast bus, a dimmer and a touch screen. */
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "base/digits.h"
#include "bus/boot_config.h"
#include "bus/pwm.h"
#include "doctor/doctor.h"

namespace glassd::doctor {

static constexpr int ample_bufsiz = 32768;

static bool is_host(const host &machine, const char *compatible)
{
	return std::ranges::count(machine.strings("/sys/firmware/devicetree/base/compatible"),
				  compatible) > 0;
}

static void examine_buffer(const host &machine, report &out)
{
	const std::string text = machine.text("/sys/module/spidev/parameters/bufsiz");

	if (const auto bytes = number_in(text, 0, ample_bufsiz - 1))
		out.note(fmt::format(
			"spidev takes {} bytes a message; for whole frames that are some "
			"per cent quicker, add spidev.bufsiz=65536 to cmdline.txt",
			*bytes));
}

/* Up to the Pi 4, the divider is chosen for the core's top clock, and an idle core slows down. */
static void examine_core_clock(const host &machine, report &out)
{
	constexpr std::pair<const char *, int> cores[] = { { "brcm,bcm2835", 400 },
							   { "brcm,bcm2837", 400 },
							   { "brcm,bcm2711", 500 } };

	if (boot_sets(machine, "core_freq_min=") || boot_sets(machine, "force_turbo=1"))
		return;
	for (const auto &[compatible, megahertz] : cores)
		if (is_host(machine, compatible))
			out.note(fmt::format(
				"while this Pi is idle, its SPI clock may fall to half; to "
				"hold it, add core_freq_min={} to config.txt",
				megahertz));
}

static void examine_dimmer(const line_spec &backlight, const host &machine, report &out)
{
	const found_line line = find_line(backlight, machine.chips);

	if (const std::optional<pwm_channel> pwm = find_pwm(line, machine.chips, machine))
		out.check([&] {
			require_access(machine, pwm->chip + "/export", W_OK);
			return fmt::format("the backlight is dimmed by channel {} of {}",
					   pwm->number, pwm->chip);
		});
	else if (is_pwm_pin(line) && !line.peripheral_owner)
		out.note(fmt::format("the backlight can only be switched; to dim it, add "
				     "dtoverlay=pwm,pin={},func={} to config.txt and reboot",
				     line.offset, line.offset < 18 ? 4 : 2));
}

static void examine_touch(const touch_settings &touch, const host &machine, report &out)
{
	out.check([&] {
		require_bus_device({ .device = touch.device }, machine);
		require_access(machine, touch.device, R_OK | W_OK);

		const found_line line = usable_line(touch.signal(), machine.chips);

		if (!machine.has("/dev/uinput"))
			out.note("touch needs /dev/uinput, which is missing; try: sudo modprobe "
				 "uinput");
		return fmt::format("touch can be read on {}, with its irq on {}", touch.device,
				   line.title);
	});
}

static void examine_selectless(const config &settings, const panel_settings &panel, report &out)
{
	const auto is_beside = [&](const std::string &device) {
		return std::filesystem::path(device).stem() ==
		       std::filesystem::path(panel.bus.device).stem();
	};
	const auto shares = [&](const panel_settings &other) {
		return (&other != &panel && is_beside(other.bus.device)) ||
		       (other.touch && is_beside(other.touch->device));
	};

	if (!panel.bus.reset)
		out.note("a board without CS cannot find the start of a byte unless it is reset; "
			 "give its bus a `reset` line");
	if (std::ranges::any_of(settings.panels, shares))
		out.note("a board without CS takes every byte on its bus for its own; move the "
			 "other device to another SPI bus");
}

bool has_dc_on_miso(const panel_settings &panel, const host &machine)
try {
	return panel.bus.of_tft && panel.bus.dc && is_miso(find_line(*panel.bus.dc, machine.chips));
} catch (const error &) {
	return false; /* it has a finding of its own */
}

void examine_tft(const config &settings, const panel_settings &panel, const host &machine,
		 report &out)
{
	examine_buffer(machine, out);
	examine_core_clock(machine, out);
	if (has_dc_on_miso(panel, machine))
		out.note("dc is on MISO, so glassd takes that pin from the bus, and nothing on it "
			 "can be read; dtoverlay=spi0-2cs,no_miso in config.txt frees it for good");
	if (panel.module.spi_mode == 3)
		examine_selectless(settings, panel, out);
	try {
		if (panel.bus.backlight)
			examine_dimmer(*panel.bus.backlight, machine, out);
	} catch (const error &) { // NOLINT(bugprone-empty-catch): the line has a finding of its own
	}
	if (panel.touch)
		examine_touch(*panel.touch, machine, out);
}

} // namespace glassd::doctor
