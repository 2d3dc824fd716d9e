// SPDX-License-Identifier: MIT
#include "glassfb/kernel/vhci.h"

#include <fcntl.h>
#include <glob.h>
#include <linux/usb/ch9.h>
#include <sys/stat.h>
#include <systemd/sd-device.h>

#include <mutex>

#include "base/error.h"
#include "base/file.h"
#include "base/log.h"
#include "fb/host.h"
#include "glassfb/privilege.h"
#include "glassfb/waiting.h"

namespace glassd {

static constexpr seconds plug_bound = 20s;
static constexpr seconds udev_bound = 10s;
static constexpr seconds unplug_bound = 7s; /* outlasts a control transfer that times out */

bool write_attribute(const std::string &path, std::string_view value)
{
	const unique_fd file(open(path.c_str(), O_WRONLY | O_CLOEXEC));

	return file && write_all(file.get(), value);
}

void load_module(const std::string &name)
{
	if (geteuid() != 0)
		return;
	if (held_capabilities() & capability(CAP_SYS_MODULE))
		run_program({ "/sbin/modprobe", "-b", name });
	else
		run_program({ "systemctl", "start", "modprobe@" + name + ".service" });
}

void load_display_modules()
{
	if (!kernel_source_obstacle().empty())
		return;
	for (const std::string &name : unloaded_display_modules())
		load_module(name);
}

std::string first_match(const std::string &pattern)
{
	glob_t found = {};
	std::string path;

	if (glob(pattern.c_str(), 0, nullptr, &found) == 0)
		path = found.gl_pathv[0];
	globfree(&found);
	return path;
}

static ino_t inode_of(const std::string &path)
{
	struct stat st = {};

	return stat(path.c_str(), &st) == 0 ? st.st_ino : 0;
}

/* Until then it may change the node's group, and compositors do not see the card. */
static bool udev_is_done(const std::string &folder)
{
	sd_device *device = nullptr;
	const bool done = access("/run/udev/control", F_OK) < 0 ||
			  sd_device_new_from_syspath(&device, folder.c_str()) < 0 ||
			  sd_device_get_is_initialized(device) != 0;

	sd_device_unref(device);
	return done;
}

usb_port::~usb_port()
{
	if (inode_ && !comes_true(unplug_bound, [this] { return inode_of(folder_) != inode_; }))
		log_warning("the kernel is slow to remove {}; see its log", folder_);
}

void usb_port::attach(int hosts_end)
{
	if (const std::string obstacle = kernel_source_obstacle(); !obstacle.empty())
		throw error(obstacle);
	if (geteuid() != 0)
		fail("only root can plug a display in; run glassfb as root, or use a source of "
		     "`type: virtual`");
	if (const auto missing = unloaded_display_modules(); !missing.empty())
		fail("the module {0} is not loaded; run `modprobe {0}`, or use a source of "
		     "`type: virtual`",
		     missing.front());

	static std::mutex choosing;
	const std::lock_guard guard(choosing);

	for (const vhci_port &port : vhci_ports()) {
		if (!port.free)
			continue;
		if (write_attribute(std::string(vhci_folder) + "/attach",
				    fmt::format("{} {} 1 {}", port.number, hosts_end,
						int{ USB_SPEED_HIGH }))) {
			number_ = port.number;
			return;
		}
		if (errno != EBUSY)
			fail("cannot plug a display into vhci-hcd: {}; use a source of `type: "
			     "virtual`",
			     errno_text(errno));
	}

	const std::string obstacle = vhci_port_obstacle();

	throw error(obstacle.empty() ? "another device took the port; waiting for one" : obstacle);
}

std::optional<display_devices> usb_port::find_devices()
{
	if (!inode_) {
		for (const vhci_port &port : vhci_ports())
			if (port.number == number_ && !port.device.empty())
				folder_ = "/sys/bus/usb/devices/" + port.device;
		inode_ = inode_of(folder_);
		if (!inode_)
			return std::nullopt;
	}

	const std::string fbdev = first_match(folder_ + "/*:1.0/graphics/fb*");

	/* Reading takes the device's lock, and so waits until the console has had its say too. */
	if (fbdev.empty() || host_files().text(folder_ + "/bConfigurationValue").empty())
		return std::nullopt;

	const std::string card = first_match(folder_ + "/*:1.0/drm/card*");
	const std::string connector = first_match(card + "/card*");

	return { { fbdev, card, connector, first_match(connector + "/*-backlight") } };
}

display_devices usb_port::plug(unique_fd hosts_end, const std::function<void()> &check)
{
	std::optional<display_devices> devices;

	attach(hosts_end.get());
	hosts_end.reset();
	if (!comes_true(plug_bound, [&] {
		    check();
		    devices = find_devices();
		    return devices.has_value();
	    }))
		fail("the kernel made no framebuffer of the display; see its log, or use a source "
		     "of `type: virtual`");
	if (!comes_true(udev_bound, [&] {
		    check();
		    return udev_is_done(devices->fbdev) && udev_is_done(devices->card);
	    }))
		log_warning("udev is slow to take up {}; going on without it", devices->card);
	return *devices;
}

} // namespace glassd
