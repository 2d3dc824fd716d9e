// SPDX-License-Identifier: MIT
#include "glassfb/listener.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include <thread>

#include "base/error.h"
#include "base/file.h"
#include "fb/protocol.h"

namespace glassd {

static constexpr seconds predecessor_bound = 20s;

[[noreturn]] static void cannot_create(const std::string &path)
{
	fail("cannot create {}: {}; run as root, or set `socket` to a path in a folder of your own",
	     path, errno_text(errno));
}

bool listener::try_lock()
{
	struct stat held = {};

	if (mkdir(folder_.c_str(), 0755) == 0)
		made_folder_ = true;
	else if (errno != EEXIST && !folder_.empty())
		cannot_create(folder_);
	/* The folder is missing only if a predecessor has just removed it. */
	lock_.reset(::open(lock_path_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600));
	if (!lock_ && errno != ENOENT)
		cannot_create(lock_path_);
	/* Its last holder removes the file, and a lock on a removed file excludes nobody. */
	return lock_ && flock(lock_.get(), LOCK_EX | LOCK_NB) == 0 &&
	       fstat(lock_.get(), &held) == 0 && held.st_nlink > 0;
}

listener::listener(std::string path)
	: path_(std::move(path)), folder_(path_.substr(0, path_.rfind('/') + 1)),
	  lock_path_(path_ + ".lock")
{
	const time_point deadline = now() + predecessor_bound;
	struct stat st = {};

	while (!try_lock()) {
		if (fb_server_answers(path_) || now() > deadline)
			fail("another glassfb is running on {}; stop it first", path_);
		std::this_thread::sleep_for(10ms);
	}
	if (lstat(path_.c_str(), &st) == 0 && S_ISSOCK(st.st_mode))
		unlink(path_.c_str());
}

void listener::open()
{
	socket_ = listen_at(path_, SOCK_SEQPACKET, 0660);
}

void listener::close()
{
	if (socket_)
		unlink(path_.c_str());
	socket_.reset();
}

listener::~listener()
{
	close();
	unlink(lock_path_.c_str());
	if (made_folder_)
		rmdir(folder_.c_str());
}

} // namespace glassd
