// SPDX-License-Identifier: MIT
#include "glassfb/place.h"

#include <grp.h>
#include <pwd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "base/digits.h"
#include "base/error.h"
#include "fb/host.h"

namespace glassd {

static u32 numeric_id(std::string_view kind, const std::string &name, const std::string &path)
{
	if (const auto id = number_in<u32>(name, 0, UINT32_MAX))
		return *id;
	throw config_error(fmt::format("there is no {} '{}' to own {}; create it, or name another",
				       kind, name, path));
}

file_access access_of(const source_settings &settings)
{
	file_access access = { geteuid(), getegid(), settings.mode };

	if (!settings.owner.empty()) {
		const passwd *user = getpwnam(settings.owner.c_str());

		access.owner =
			user ? user->pw_uid : numeric_id("user", settings.owner, settings.path);
	}
	if (!settings.group.empty()) {
		const group *named = getgrnam(settings.group.c_str());

		access.group =
			named ? named->gr_gid : numeric_id("group", settings.group, settings.path);
	} else if (const group *video = getgrnam("video"); video && geteuid() == 0) {
		access.group = video->gr_gid;
	}
	return access;
}

void refuse_path(const std::string &path, std::string_view reason)
{
	throw config_error(fmt::format("cannot put a framebuffer at {}: {}", path, reason));
}

static bool peer_is_in(int socket, gid_t wanted)
{
	socklen_t length = 0;

	/* The first call fails, and tells the length. */
	getsockopt(socket, SOL_SOCKET, SO_PEERGROUPS, nullptr, &length);

	std::vector<gid_t> groups(length / sizeof(gid_t));

	return getsockopt(socket, SOL_SOCKET, SO_PEERGROUPS, groups.data(), &length) == 0 &&
	       std::ranges::count(groups, wanted);
}

int rights_of_peer(int socket, file_access access)
{
	constexpr int both = R_OK | W_OK;
	const passwd *service = getpwnam("glassd");
	ucred peer = {};
	socklen_t length = sizeof(peer);

	if (getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &length) < 0)
		return 0;
	if (peer.uid == 0 || (service && peer.uid == service->pw_uid))
		return both;
	if (peer.uid == access.owner)
		return access.mode >> 6 & both;
	if (peer.gid == access.group || peer_is_in(socket, access.group))
		return access.mode >> 3 & both;
	return access.mode & both;
}

std::string resolve_folder(const std::string &path)
{
	const std::filesystem::path whole = std::filesystem::absolute(path);
	std::error_code failure;
	const std::filesystem::path folder = canonical(whole.parent_path(), failure);

	if (failure)
		refuse_path(path, fmt::format("its folder cannot be reached ({}); create it first",
					      failure.message()));
	return folder / whole.filename();
}

off_t check_vacant(const std::string &path, std::size_t screen_bytes)
{
	struct stat st = {};

	if (lstat(path.c_str(), &st) < 0)
		return 0;
	if (S_ISCHR(st.st_mode) || S_ISBLK(st.st_mode))
		refuse_path(path,
			    "it is a device node; choose a free path, or mirror a framebuffer of "
			    "the kernel with `type: fbdev`");
	if (S_ISLNK(st.st_mode))
		refuse_path(path, "it is a symbolic link; remove it, or choose another path");
	if (!S_ISREG(st.st_mode))
		refuse_path(path, "it is not a regular file; choose another path");
	if (!is_stray_frame(path, screen_bytes))
		refuse_path(path, "it is a file with content; remove it, or choose another path");
	return st.st_size;
}

} // namespace glassd
