// SPDX-License-Identifier: MIT
#include "bus/pwm.h"

#include <fcntl.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <thread>

#include "base/error.h"
#include "base/file.h"

namespace glassd {

/* As in Waveshare's code. Too fast to be seen, and slow enough for any board's transistor. */
static constexpr nanoseconds pwm_period = 1ms;

/* For udev to open a channel that has just been exported to our group. */
static constexpr milliseconds export_patience = 500ms;

static constexpr unsigned pwm_pins[] = { 12, 13, 18, 19 };
static constexpr std::string_view pi5_pwm = "1f00098000.pwm";
static constexpr std::string_view earlier_pwms[] = { "2020c000.pwm", "3f20c000.pwm",
						     "fe20c000.pwm" };

bool is_pwm_pin(const found_line &line)
{
	return line.on_header && std::ranges::count(pwm_pins, line.offset);
}

/* An overlay may have given the controller other pins, and this one is then a plain GPIO. */
static bool has_other_pins(const std::string &device, unsigned pin,
			   std::span<const gpio_chip> chips)
{
	for (const gpio_chip &chip : chips)
		for (const peripheral &one : chip.peripherals)
			if (one.name == device)
				return !std::ranges::count(one.pins, pin);
	return false;
}

std::optional<pwm_channel> find_pwm(const found_line &line, std::span<const gpio_chip> chips,
				    const host_files &files)
{
	const int place = std::ranges::find(pwm_pins, line.offset) - pwm_pins;

	if (!is_pwm_pin(line))
		return std::nullopt;
	for (const std::string &name : files.names("/sys/class/pwm", "pwmchip")) {
		const std::string chip = "/sys/class/pwm/" + name;
		std::error_code ignored;
		const std::string device =
			std::filesystem::canonical(files.root + chip + "/device", ignored)
				.filename();

		if (device != pi5_pwm && !std::ranges::count(earlier_pwms, device))
			continue;
		if (has_other_pins(device, line.offset, chips) ||
		    (line.peripheral_owner && line.peripheral_owner->name != device))
			return std::nullopt;
		return pwm_channel{ chip, device == pi5_pwm ? place : place % 2 };
	}
	return std::nullopt;
}

static void write_number(const std::string &path, long long number)
{
	const unique_fd file(open(path.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));

	if (file && write_all(file.get(), std::to_string(number)))
		return;

	const int code = errno;
	const char *remedy = code == EACCES  ? "; install glassd's udev rules, and reboot"
			     : code == EROFS ? "; add it to ReadWritePaths= in glassd.service"
			     : code == EBUSY ? "; remove the overlay whose driver has that channel"
					     : "";

	fail_with(code, "backlight: cannot write {}: {}{}", path, errno_text(code), remedy);
}

pwm_output::pwm_output(const pwm_channel &channel, double duty, const host_files &files)
	: folder_(fmt::format("{}{}/pwm{}", files.root, channel.chip, channel.number))
{
	const time_point deadline = now() + export_patience;
	const auto is_open = [this](const char *name) {
		return access((folder_ + name).c_str(), W_OK) == 0;
	};

	if (access(folder_.c_str(), F_OK) < 0)
		write_number(files.root + channel.chip + "/export", channel.number);
	while (!(is_open("/period") && is_open("/duty_cycle") && is_open("/enable")) &&
	       now() < deadline)
		std::this_thread::sleep_for(10ms);

	/* The duty may never pass the period, and a new channel takes nothing without one. */
	if (host_files().text(folder_ + "/period") != "0")
		write_number(folder_ + "/duty_cycle", 0);
	write_number(folder_ + "/period", pwm_period.count());
	set(duty);
	write_number(folder_ + "/enable", 1);
}

void pwm_output::set(double duty) const
{
	write_number(folder_ + "/duty_cycle", std::llround(duty * pwm_period.count()));
}

} // namespace glassd
