// SPDX-License-Identifier: MIT
#include "bus/boot_config.h"

#include <algorithm>
#include <sstream>

#include <fmt/core.h>

namespace glassd {

/* Where both exist, the second only points to the first. Empty on other hosts. */
static std::string boot_folder(const host_files &files)
{
	for (const char *folder : { "/boot/firmware", "/boot" })
		if (files.has(fmt::format("{}/config.txt", folder)))
			return folder;
	return {};
}

/* Without comments and blanks. Filters such as [pi4] are not followed. */
static std::vector<std::string> boot_lines(const host_files &files)
{
	std::istringstream text(files.text(boot_folder(files) + "/config.txt"));
	std::vector<std::string> lines;

	for (std::string line; std::getline(text, line);) {
		std::string word;

		std::istringstream(line) >> word;
		if (!word.empty() && word[0] != '#')
			lines.push_back(word);
	}
	return lines;
}

/* The line of the first overlay whose file has this string, as a compatible or as a label. */
static std::string overlay_with(const host_files &files, std::string_view wanted)
{
	constexpr std::string_view key = "dtoverlay=";

	for (const std::string &line : boot_lines(files)) {
		if (wanted.empty() || !line.starts_with(key))
			continue;

		const std::string name =
			line.substr(key.size(), line.find_first_of(",:") - key.size());
		const std::string blob =
			files.text(fmt::format("{}/overlays/{}.dtbo", boot_folder(files), name));

		if (blob.find(std::string(wanted) + '\0') != std::string::npos)
			return line;
	}
	return {};
}

static std::string raspi_config_remedy(const host_files &files, const std::string &line)
{
	const char *action = line == "dtparam=spi=on"	    ? "do_spi"
			     : line == "dtparam=i2c_arm=on" ? "do_i2c"
							    : nullptr;

	if (!action || !files.has("/usr/bin/raspi-config"))
		return {};
	return fmt::format(", or run: sudo raspi-config nonint {} 0", action);
}

bool boot_sets(const host_files &files, std::string_view start)
{
	return std::ranges::any_of(boot_lines(files), [&](const std::string &line) {
		return line.starts_with(start);
	});
}

std::string boot_remedy(const host_files &files, const std::string &line, std::string_view node)
{
	const std::string path = boot_folder(files) + "/config.txt";

	if (boot_folder(files).empty())
		return fmt::format(
			"enable it in the device tree (on a Raspberry Pi: {} in config.txt)", line);
	if (!boot_sets(files, line))
		return fmt::format("add {} to {} and reboot{}", line, path,
				   raspi_config_remedy(files, line));
	if (const std::string overlay = overlay_with(files, node); !overlay.empty())
		return fmt::format("{} has {} already, so reboot; if that does not help, remove {}",
				   path, line, overlay);
	return fmt::format(
		"{} has {} already, so reboot, or look there for an overlay that takes the bus",
		path, line);
}

std::string overlay_remedy(const host_files &files, const std::string &device)
{
	for (const std::string &compatible : files.strings(device + "/of_node/compatible"))
		if (const std::string overlay = overlay_with(files, compatible); !overlay.empty())
			return fmt::format("remove {} from {}/config.txt and reboot", overlay,
					   boot_folder(files));
	return "remove its overlay";
}

} // namespace glassd
