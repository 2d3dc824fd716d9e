// SPDX-License-Identifier: MIT
#include "glassfb/kernel/claims.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <sstream>

#include "base/error.h"
#include "base/file.h"
#include "base/log.h"
#include "fb/host.h"
#include "glassfb/kernel/console.h"
#include "glassfb/place.h"

namespace glassd {

/* Not beside the socket: --clean must find them without the configuration. */
static constexpr const char *claims_folder = "/run/glassfb";
static constexpr std::string_view claims_suffix = ".claims";
static constexpr const char *console_claim = "console";

static std::string target_of(const std::string &path)
{
	std::error_code no_link;

	return std::filesystem::read_symlink(path, no_link);
}

static void remove_link(const std::string &path, const std::string &node)
{
	if (target_of(path) == node)
		unlink(path.c_str());
	rmdir(card_link_folder);
}

claims::claims() : path_(fmt::format("{}/XXXXXX{}", claims_folder, claims_suffix))
{
	mkdir(claims_folder, 0755);
	file_.reset(mkostemps(path_.data(), claims_suffix.size(), O_CLOEXEC));
	if (!file_ || flock(file_.get(), LOCK_EX) < 0)
		fail_errno(errno, "cannot create a file in {}", claims_folder);
}

claims::~claims()
{
	for (const auto &[path, node] : links_)
		remove_link(path, node);
	unlink(path_.c_str());
	rmdir(claims_folder);
}

void claims::note(const std::string &path, const std::string &value)
{
	std::ostringstream line;

	line << std::quoted(path) << ' ' << std::quoted(value) << '\n';
	if (!write_all(file_.get(), line.str()))
		fail_errno(errno, "cannot write {}", path_);
}

void claims::link(const std::string &path, const std::string &node)
{
	if (path.starts_with(card_link_folder))
		mkdir(card_link_folder, 0755);
	if (resolve_folder(path) == node)
		return;
	note(path, node);
	if (symlink(node.c_str(), path.c_str()) < 0 && target_of(path) != node)
		refuse_path(path,
			    errno_text(errno) + "; remove it, or choose another path or name");
	links_.emplace_back(path, node);
}

void claims::link_only(const std::vector<std::string> &paths, const std::string &node)
{
	for (const std::string &path : paths)
		if (!std::ranges::count(links_, std::pair(path, node)))
			link(path, node);
	std::erase_if(links_, [&](const auto &made) {
		const bool unwanted = made.second == node && !std::ranges::count(paths, made.first);

		if (unwanted)
			remove_link(made.first, node);
		return unwanted;
	});
}

void claims::note_console(const std::string &looks)
{
	note(console_claim, looks);
}

void make_way(const std::string &path, std::size_t screen_bytes)
{
	/* A link of ours that outlasted a power cut. */
	if (target_of(path).starts_with("/dev/fb") && access(path.c_str(), F_OK) < 0)
		unlink(path.c_str());
	if (!check_vacant(resolve_folder(path), screen_bytes)) {
		unlink(path.c_str());
		return;
	}
	for (int number = 0; number < 100; number++) {
		const std::string aside = path + ".stray" + (number ? std::to_string(number) : "");

		if (renameat2(AT_FDCWD, path.c_str(), AT_FDCWD, aside.c_str(), RENAME_NOREPLACE) ==
		    0)
			return log_warning(
				"{} was written while glassfb was away; it is kept as {}", path,
				aside);
		if (errno != EEXIST)
			break;
	}
	refuse_path(path, "a file is there that cannot be set aside; remove it");
}

void clear_dead_claims()
{
	std::error_code none;

	for (const auto &entry : std::filesystem::directory_iterator(claims_folder, none)) {
		if (entry.path().extension() != claims_suffix)
			continue;

		const unique_fd lock(open(entry.path().c_str(), O_RDONLY | O_CLOEXEC));
		std::ifstream file(entry.path());

		if (!lock || flock(lock.get(), LOCK_EX | LOCK_NB) < 0)
			continue;
		for (std::string path, value; file >> std::quoted(path) >> std::quoted(value);) {
			if (path == console_claim)
				restore_console_looks(value);
			else
				remove_link(path, value);
		}
		unlink(entry.path().c_str());
		rmdir(claims_folder);
	}
}

} // namespace glassd
