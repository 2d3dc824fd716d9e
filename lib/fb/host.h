// SPDX-License-Identifier: MIT
#pragma once

/*
 * What glassfb needs of its host. It and `glassctl doctor` judge alike. An obstacle is told with
 * its remedy, and is empty if there is none. `root` goes before /proc, /sys and /lib/modules.
 */

#include <map>

#include "base/host_files.h"

namespace glassd {

inline constexpr const char *vhci_folder = "/sys/devices/platform/vhci_hcd.0";
inline constexpr const char *card_link_folder = "/dev/dri/by-name";

/* A high-speed port of vhci-hcd. */
struct vhci_port {
	int number = 0;
	bool free = false;
	std::string device; /* its name on the USB bus, once it has one */
};

std::vector<vhci_port> vhci_ports(const std::string &root = "");

/* Those of gud and vhci_hcd that are not in the running kernel. */
std::vector<std::string> unloaded_display_modules(const std::string &root = "");

/* A kernel that lacks one of the modules, or whose gud is known to crash. */
std::string kernel_source_obstacle(const std::string &root = "");

/* Before Linux 6.11 the framebuffer is a copy, and no request sends what its damage left out. */
std::string lost_writes_warning(const std::string &root = "");

/*
 * In Linux 6.11 to 6.14 a mapping of /dev/fbN takes its pages from the shmem file that owns them
 * (fb_deferred_io_fault), and shmem_undo_range() then never ends when that is freed.
 */
bool unplugging_may_spin(const std::string &root = "");

/* vhci-hcd is loaded, but all its ports are taken. */
std::string vhci_port_obstacle(const std::string &root = "");

/* The kernel's framebuffers, by their nodes. */
std::map<std::string, std::string> framebuffer_names(const host_files &host);

/* Whether this is the file that a client makes if it draws while glassfb is away. */
bool is_stray_frame(const std::string &path, std::size_t screen_bytes);

/*
 * Why a file source should not lie at `path`, or nothing. In a sticky folder only a file's owner
 * may rename over it, and fs.protected_regular refuses others the O_CREAT of a shell's `>`.
 */
std::string sticky_folder_warning(const std::string &path);

} // namespace glassd
