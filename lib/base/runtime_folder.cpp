// SPDX-License-Identifier: MIT
#include "base/runtime_folder.h"

#include <sys/stat.h>

#include <cstdlib>

#include "base/error.h"
#include "base/file.h"

namespace glassd {

std::string runtime_folder()
{
	const char *base = std::getenv("XDG_RUNTIME_DIR");

	/* The XDG specification has a relative path ignored. */
	if (base && base[0] == '/')
		return fmt::format("{}/glassd", base);
	return fmt::format("/tmp/glassd-{}", geteuid());
}

static bool is_private_folder(const std::string &path)
{
	struct stat node = {};

	return lstat(path.c_str(), &node) == 0 && S_ISDIR(node.st_mode) &&
	       node.st_uid == geteuid() && !(node.st_mode & (S_IWGRP | S_IWOTH));
}

bool runtime_folder_is_served()
{
	const std::string path = runtime_folder() + "/control";

	return is_private_folder(runtime_folder()) && path.size() < sizeof(sockaddr_un::sun_path) &&
	       someone_listens(path);
}

void make_runtime_folder()
{
	const std::string path = runtime_folder();

	if (mkdir(path.c_str(), 0700) < 0 && errno != EEXIST)
		fail("cannot make {}: {}; set XDG_RUNTIME_DIR to a folder of your own", path,
		     errno_text(errno));
	if (!is_private_folder(path))
		fail("{} is not a folder of yours alone; remove it, or set XDG_RUNTIME_DIR to "
		     "another",
		     path);
}

} // namespace glassd
