// SPDX-License-Identifier: MIT
#include "glassfb/touch_device.h"

#include <fcntl.h>
#include <linux/uinput.h>
#include <pwd.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <cstring>

#include "base/error.h"
#include "glassfb/kernel/vhci.h"

namespace glassd {

static constexpr const char *uinput_path = "/dev/uinput";
static constexpr int longest_side = 16384;

void prepare_touch(const config &settings)
{
	const auto has_touch = [](const panel_settings &panel) { return panel.touch.has_value(); };

	if (std::ranges::any_of(settings.panels, has_touch) && access(uinput_path, F_OK) < 0)
		load_module("uinput");
}

bool may_touch(uid_t user)
{
	std::array<char, 4096> strings;
	passwd entry;
	passwd *service = nullptr;

	getpwnam_r("glassd", &entry, strings.data(), strings.size(), &service);
	return user == 0 || user == geteuid() || (service && user == service->pw_uid);
}

/* udev's rules go by this. Touches on a mirror are meant for the desktop that it shows. */
static std::string place_of(const panel_settings &panel)
{
	const source_type type = panel.source.type;
	const bool mirrors = type == source_type::fbdev || type == source_type::drm;

	return fmt::format("glassd{}/{}", mirrors ? "-mirror" : "", panel.name);
}

touch_device::touch_device(const panel_settings &panel, size extent)
	: device_(open(uinput_path, O_WRONLY | O_NONBLOCK | O_CLOEXEC)), extent_(extent)
{
	const auto set = [this](unsigned long request, auto argument) {
		if (ioctl(device_.get(), request, argument) < 0)
			fail_errno(errno, "{} makes no touch screen", uinput_path);
	};
	uinput_abs_setup across{ ABS_X, { .maximum = extent.width - 1 } };
	uinput_abs_setup down{ ABS_Y, { .maximum = extent.height - 1 } };
	uinput_setup identity{ .id = { .bustype = BUS_SPI } };

	if (!device_)
		fail("glassfb cannot open {}: {}; {}", uinput_path, errno_text(errno),
		     errno == ENOENT || errno == ENODEV ? "run: sudo modprobe uinput"
							: "run it as root, by its own unit");
	if (extent.width < 1 || extent.height < 1 || extent.width > longest_side ||
	    extent.height > longest_side)
		fail("no touch screen has {}x{} pixels; show a smaller source", extent.width,
		     extent.height);

	touch_device_name(panel.name).copy(identity.name, sizeof(identity.name) - 1);
	set(UI_SET_PROPBIT, INPUT_PROP_DIRECT);
	set(UI_SET_EVBIT, EV_KEY);
	set(UI_SET_KEYBIT, BTN_TOUCH);
	set(UI_SET_EVBIT, EV_ABS);
	set(UI_ABS_SETUP, &across);
	set(UI_ABS_SETUP, &down);
	set(UI_SET_PHYS, place_of(panel).c_str());
	set(UI_DEV_SETUP, &identity);
	set(UI_DEV_CREATE, 0);
}

bool touch_device::report(std::string_view body) const
{
	touch_contact contact;

	if (body.size() != sizeof(contact))
		return false;
	std::memcpy(static_cast<void *>(&contact), body.data(), sizeof(contact));

	const auto [x, y] = contact.at;
	const input_event events[] = {
		{ .type = EV_ABS, .code = ABS_X, .value = x },
		{ .type = EV_ABS, .code = ABS_Y, .value = y },
		{ .type = EV_KEY, .code = BTN_TOUCH, .value = contact.down != 0 },
		{ .type = EV_SYN, .code = SYN_REPORT }
	};

	if (x < 0 || y < 0 || x >= extent_.width || y >= extent_.height)
		return false;
	return write(device_.get(), events, sizeof(events)) == sizeof(events);
}

} // namespace glassd
