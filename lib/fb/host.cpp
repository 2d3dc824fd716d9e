// SPDX-License-Identifier: MIT
#include "fb/host.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include <fmt/core.h>

namespace glassd {

static constexpr const char *release_file = "/proc/sys/kernel/osrelease";
static constexpr const char *or_virtual = "or use a source of `type: virtual`";

std::vector<vhci_port> vhci_ports(const std::string &root)
{
	/* Of enum usbip_device_status. */
	constexpr int available = 4;
	constexpr int addressed = 6;
	std::vector<vhci_port> ports;

	for (int hub = 0;; hub++) {
		std::ifstream table(root + vhci_folder + "/status" +
				    (hub ? fmt::format(".{}", hub) : ""));

		if (!table)
			return ports;
		for (std::string row; std::getline(table, row);) {
			int number = 0;
			int state = 0;

			if (std::sscanf(row.c_str(), "hs %d %d", &number, &state) == 2)
				ports.push_back({ number, state == available,
						  state == addressed
							  ? row.substr(row.rfind(' ') + 1)
							  : "" });
		}
	}
}

std::vector<std::string> unloaded_display_modules(const std::string &root)
{
	std::vector<std::string> names;

	if (access((root + "/sys/bus/usb/drivers/gud").c_str(), F_OK) < 0)
		names.emplace_back("gud");
	if (access((root + vhci_folder + "/status").c_str(), F_OK) < 0)
		names.emplace_back("vhci_hcd");
	return names;
}

static bool module_installed(const std::string &folder, const std::string &file)
{
	std::ifstream list(folder + "/modules.dep");

	for (std::string row; std::getline(list, row);)
		if (row.find("/" + file + ".ko") < row.find(':'))
			return true;
	return false;
}

static std::array<int, 3> numbers_of(const std::string &release)
{
	std::array<int, 3> numbers = {};

	std::sscanf(release.c_str(), "%d.%d.%d", &numbers[0], &numbers[1], &numbers[2]);
	return numbers;
}

std::string lost_writes_warning(const std::string &root)
{
	const std::string release = host_files{ root }.text(release_file);

	if (numbers_of(release) >= std::array{ 6, 11, 0 })
		return {};
	return fmt::format("Linux {} can lose writes of a row or less to a kernel source, such as "
			   "dd's and luma's; for those, upgrade it or use `type: virtual`",
			   release);
}

bool unplugging_may_spin(const std::string &root)
{
	const auto [major, minor, patch] = numbers_of(host_files{ root }.text(release_file));

	return major == 6 && minor >= 11 && minor <= 14;
}

/*
 * From Linux commit 73cfd166e045 to 7149be786da0, gud follows a null pointer when its plane is
 * disabled, as it is when a KMS client ends. Gives the first sound release of such a series.
 */
static std::string mended_release(const std::string &release)
{
	const auto [major, minor, patch] = numbers_of(release);
	const int mended = major != 6 ? 0 : minor == 18 ? 19 : minor == 19 ? 9 : 0;

	return patch < mended ? fmt::format("{}.{}.{}", major, minor, mended) : "";
}

std::string kernel_source_obstacle(const std::string &root)
{
	const std::string release = host_files{ root }.text(release_file);

	if (const std::string mended = mended_release(release); !mended.empty())
		return fmt::format(
			"the gud driver of Linux {} can crash the kernel; upgrade to {} or "
			"later, {}",
			release, mended, or_virtual);

	for (std::string name : unloaded_display_modules(root)) {
		std::ranges::replace(name, '_', '-');
		if (!module_installed(fmt::format("{}/lib/modules/{}", root, release), name))
			return fmt::format("Linux {} has no {} module; run a kernel that has, as "
					   "Raspberry Pi's do, {}",
					   release, name, or_virtual);
	}
	return {};
}

std::string vhci_port_obstacle(const std::string &root)
{
	const std::vector<vhci_port> ports = vhci_ports(root);

	if (ports.empty() || std::ranges::any_of(ports, &vhci_port::free))
		return {};
	return fmt::format("vhci-hcd has no free port, as all {} are in use; free one with `usbip "
			   "detach`, {}",
			   ports.size(), or_virtual);
}

std::map<std::string, std::string> framebuffer_names(const host_files &host)
{
	std::map<std::string, std::string> names;

	for (const std::string &device : host.names("/sys/class/graphics", "fb"))
		if (const std::string name = host.text("/sys/class/graphics/" + device + "/name");
		    !name.empty())
			names["/dev/" + device] = name.substr(0, name.find_last_not_of(' ') + 1);
	return names;
}

/* No data belongs in /dev, and the sticky bit marks a file that glassfb made to mount on. */
bool is_stray_frame(const std::string &path, std::size_t screen_bytes)
{
	std::error_code unreachable;
	struct stat st = {};

	return lstat(path.c_str(), &st) == 0 && S_ISREG(st.st_mode) &&
	       (st.st_size % screen_bytes == 0 || st.st_mode & S_ISVTX ||
		canonical(std::filesystem::path(path).parent_path(), unreachable) == "/dev");
}

std::string sticky_folder_warning(const std::string &path)
{
	const std::string name = path.substr(path.rfind('/') + 1);
	const std::string folder = path.substr(0, path.size() - name.size()) + ".";
	struct stat st = {};

	if (stat(folder.c_str(), &st) < 0 || !(st.st_mode & S_ISVTX))
		return {};
	return fmt::format("{} is in a sticky folder, where other users cannot replace it and may "
			   "be refused `>`; use a folder such as /run/glassd-files",
			   path);
}

} // namespace glassd
