// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "base/host_files.h"
#include "base/unique_fd.h"

namespace glassd {

/* What the kernel has made of a display: folders in sysfs. */
struct display_devices {
	std::string fbdev;
	std::string card;
	std::string connector;
	std::string backlight; /* empty on a kernel without that class */
};

/* A port of vhci-hcd. The display is unplugged by closing its socket. */
class usb_port {
public:
	usb_port() = default;
	usb_port(const usb_port &) = delete;

	/* Waits for the kernel to remove the devices. */
	~usb_port();

	/*
	 * Returns once the kernel and udev are done with it. `check` is called from the moment that
	 * the port is taken, and may throw to end the wait.
	 */
	display_devices plug(unique_fd hosts_end, const std::function<void()> &check);

private:
	void attach(int hosts_end);
	std::optional<display_devices> find_devices();

	int number_ = -1;
	std::string folder_; /* of the USB device */
	ino_t inode_ = 0;    /* of that, since the next device on the port gets the same name */
};

/* Each loads them, or else has systemd do so. The second is for gud and vhci-hcd, if missing. */
void load_module(const std::string &name);
void load_display_modules();

/* The first path that fits a shell's pattern; empty if none does. */
std::string first_match(const std::string &pattern);

/* False, with errno set, if it was refused. */
bool write_attribute(const std::string &path, std::string_view value);

} // namespace glassd
