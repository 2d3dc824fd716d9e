// SPDX-License-Identifier: MIT
#include "glassfb/fuse/mount_point.h"

#include <fcntl.h>
#include <mntent.h>
#include <sys/mount.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/vfs.h>

#include <algorithm>
#include <vector>

#include "base/error.h"
#include "base/log.h"
#include "fb/protocol.h"
#include "glassfb/place.h"
#include "glassfb/waiting.h"

namespace glassd {

static constexpr const char *mount_type = "fuse.glassfb";

/* The sticky bit means nothing on a file. It marks ours in a way that outlasts a crash. */
static constexpr mode_t placeholder_mode = S_ISVTX | 0600;

namespace {

struct mount_entry {
	std::string path;
	std::string origin;
	bool glassfb;
};

} // namespace

static std::vector<mount_entry> mount_table()
{
	std::vector<mount_entry> entries;
	FILE *table = setmntent("/proc/self/mounts", "re");

	if (!table)
		fail_errno(errno, "cannot read /proc/self/mounts");
	while (const mntent *entry = getmntent(table))
		entries.push_back({ entry->mnt_dir, entry->mnt_fsname,
				    std::string_view(entry->mnt_type) == mount_type });
	endmntent(table);
	return entries;
}

static void remove_placeholder(const std::string &path)
{
	struct stat st = {};

	if (lstat(path.c_str(), &st) == 0 && S_ISREG(st.st_mode) && st.st_mode & S_ISVTX &&
	    st.st_size == 0 && st.st_uid == geteuid())
		unlink(path.c_str());
}

/*
 * Lazily, since clients may have it open. fusermount3 fails without /etc/mtab; umount(8) needs
 * none, and lets a user end a FUSE mount of their own.
 */
static bool detach(const std::string &path)
{
	if (umount2(path.c_str(), MNT_DETACH | UMOUNT_NOFOLLOW) < 0 &&
	    (errno != EPERM || !(run_program({ "fusermount3", "-uzq", "--", path }) ||
				 run_program({ "umount", "-l", "--", path }))))
		return false;
	remove_placeholder(path);
	return true;
}

/* stat() would be answered from the cache. */
static bool is_dead(const mount_entry &entry)
{
	struct statfs unused = {};

	return entry.glassfb && statfs(entry.path.c_str(), &unused) < 0 &&
	       (errno == ENOTCONN || errno == ECONNABORTED);
}

static void clear_dead(const mount_entry &entry)
{
	if (!detach(entry.path))
		fail("cannot clear the dead mount on {}; run `umount -l` on it as root",
		     entry.path);
	log_info("cleared the dead mount on {}", entry.path);
}

void clear_dead_mounts(const std::string &origin)
{
	for (const mount_entry &entry : mount_table())
		if (entry.origin == origin && is_dead(entry))
			clear_dead(entry);
}

/* What is checked is what gets covered, whatever becomes of its name meanwhile. */
static unique_fd claim(const std::string &path, std::size_t screen_bytes)
{
	for (const mount_entry &entry : mount_table()) {
		if (entry.path != path)
			continue;
		if (!is_dead(entry))
			refuse_path(path, entry.glassfb
						  ? "another glassfb serves it; stop that one"
						  : "it is a mount point; choose another path");
		clear_dead(entry);
	}

	if (mknod(path.c_str(), S_IFREG | placeholder_mode, 0) < 0 && errno != EEXIST)
		refuse_path(path,
			    errno_text(errno) + "; run as root, or choose a folder of your own");

	unique_fd file(open(path.c_str(), O_PATH | O_NOFOLLOW | O_CLOEXEC));
	struct stat st = {};
	const off_t stray = check_vacant(path, screen_bytes);
	struct stat named = {};

	if (!file || fstat(file.get(), &st) < 0 || lstat(path.c_str(), &named) < 0)
		fail_errno(errno, "cannot open {}", path);
	if (!S_ISREG(st.st_mode) || st.st_ino != named.st_ino || st.st_dev != named.st_dev)
		refuse_path(path, "something else is replacing it; choose another path");
	if (stray)
		log_warning("{} holds {} bytes that were written while glassfb was away; they stay "
			    "beneath the framebuffer until you stop glassfb and remove the file",
			    path, stray);
	return file;
}

[[noreturn]] static void no_fuse(const std::string &path, std::string_view reason)
{
	fail("cannot mount {} through FUSE: {}; without FUSE, use a source of `type: file`", path,
	     reason);
}

static unique_fd mount_as_user(const std::string &path, const std::string &origin, bool shared)
{
	std::string options = "-odefault_permissions,subtype=glassfb,fsname=";
	int ends[2];

	for (const char letter : origin) {
		if (letter == ',' || letter == '\\')
			options += '\\';
		options += letter;
	}
	if (shared)
		options += ",allow_other";
	if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) < 0)
		fail_errno(errno, "cannot make a socket");

	const unique_fd ours(ends[0]);
	const unique_fd theirs(ends[1]);
	unique_fd connection;

	if (run_program({ "fusermount3", options, "--", path },
			fmt::format("_FUSE_COMMFD={}", theirs.get())))
		connection = receive_packet(ours.get()).passed;
	if (!connection)
		no_fuse(path, "that takes CAP_SYS_ADMIN or a working fusermount3 (package fuse3)");
	return connection;
}

static unique_fd mount_on(int file, const std::string &path, const std::string &origin, bool shared)
{
	unique_fd connection(open("/dev/fuse", O_RDWR | O_CLOEXEC));

	if (!connection)
		no_fuse(path, "/dev/fuse: " + errno_text(errno));

	const std::string target = fmt::format("/proc/self/fd/{}", file);
	const std::string options = fmt::format(
		"fd={},rootmode={:o},user_id={},group_id={},allow_other,default_permissions",
		connection.get(), S_IFREG, getuid(), getgid());

	if (mount(origin.c_str(), target.c_str(), mount_type, MS_NOSUID | MS_NODEV | MS_NOATIME,
		  options.c_str()) == 0)
		return connection;
	if (errno != EPERM)
		no_fuse(path, errno_text(errno));
	return mount_as_user(path, origin, shared);
}

mount_point::mount_point(const std::string &path, const std::string &origin, bool shared,
			 std::size_t screen_bytes)
	: path_(resolve_folder(path))
{
	const unique_fd file = claim(path_, screen_bytes);

	try {
		connection_ = mount_on(file.get(), path_, origin, shared);
	} catch (const error &) {
		remove_placeholder(path_);
		throw;
	}
}

bool mount_point::in_place() const
{
	return std::ranges::any_of(mount_table(), [this](const mount_entry &entry) {
		return entry.glassfb && entry.path == path_;
	});
}

mount_point::~mount_point()
{
	try {
		if (!in_place())
			remove_placeholder(path_);
		else if (!detach(path_))
			log_error("cannot unmount {}; run `umount -l` on it as root", path_);
	} catch (const error &cause) {
		log_error("{}; run `umount -l {}` as root", cause.what(), path_);
	}
}

} // namespace glassd
