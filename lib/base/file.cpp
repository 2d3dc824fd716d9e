// SPDX-License-Identifier: MIT
#include "base/file.h"

#include <fcntl.h>
#include <grp.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include <cstdio>

#include "base/error.h"

namespace glassd {

std::string read_all(int fd, const std::string &name, std::size_t limit)
{
	std::string content;
	char block[4096];

	while (const ssize_t got = TEMP_FAILURE_RETRY(read(fd, block, sizeof(block)))) {
		if (got < 0)
			fail_errno(errno, "cannot read {}", name);
		if (content.size() + got > limit)
			fail_with(EFBIG, "{} is over the limit of {} bytes", name, limit);
		content.append(block, got);
	}
	return content;
}

std::string read_file(const std::string &path, std::size_t limit)
{
	const unique_fd fd(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY));

	if (!fd)
		fail_errno(errno, "cannot open {}", path);
	return read_all(fd.get(), path, limit);
}

bool write_all(int fd, std::string_view content)
{
	while (!content.empty()) {
		const ssize_t done = TEMP_FAILURE_RETRY(write(fd, content.data(), content.size()));

		if (done < 0)
			return false;
		content.remove_prefix(done);
	}
	return true;
}

void replace_file(const std::string &path, std::string_view content)
{
	const std::string draft = path + ".new";
	const unique_fd fd(
		open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0644));

	if (!fd || !write_all(fd.get(), content) || fsync(fd.get()) < 0 ||
	    rename(draft.c_str(), path.c_str()) < 0) {
		const int code = errno;

		unlink(draft.c_str());
		fail_errno(code, "cannot write {}", path);
	}

	/* The new name is durable only once its folder is. */
	const std::string folder = path.substr(0, path.rfind('/') + 1) + ".";
	if (const unique_fd parent{ open(folder.c_str(), O_RDONLY | O_CLOEXEC) })
		fsync(parent.get());
}

static sockaddr_un unix_address(const std::string &path)
{
	sockaddr_un address = { .sun_family = AF_UNIX };

	if (path.empty() || path.size() >= sizeof(address.sun_path))
		fail("'{}' cannot be a socket; its path must have 1 to {} bytes", path,
		     sizeof(address.sun_path) - 1);
	path.copy(address.sun_path, path.size());
	return address;
}

bool connect_to(int socket, const std::string &path)
{
	const sockaddr_un address = unix_address(path);

	return connect(socket, reinterpret_cast<const sockaddr *>(&address), sizeof(address)) == 0;
}

bool someone_listens(const std::string &path)
{
	const unique_fd link(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));

	return connect_to(link.get(), path) || errno == EAGAIN;
}

unique_fd listen_at(const std::string &path, int type, mode_t own_mode)
{
	const sockaddr_un address = unix_address(path);
	const group *video = getgrnam("video");
	unique_fd made(socket(AF_UNIX, type | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));

	if (bind(made.get(), reinterpret_cast<const sockaddr *>(&address), sizeof(address)) < 0)
		fail("cannot listen on {}: {}; run the service, or set `socket` to a path of your "
		     "own",
		     path, errno_text(errno));

	/* Nobody can connect before listen(). A user outside the group cannot give it away. */
	const bool shared = video && lchown(path.c_str(), -1, video->gr_gid) == 0;
	if (chmod(path.c_str(), shared ? 0660 : own_mode) < 0 || listen(made.get(), SOMAXCONN) < 0)
		fail_errno(errno, "cannot listen on {}", path);
	return made;
}

} // namespace glassd
