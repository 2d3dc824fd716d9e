// SPDX-License-Identifier: MIT
#pragma once

#include <sys/inotify.h>

#include <filesystem>
#include <set>

#include "source/wakeup.h"

namespace glassd {

/* Tells what happens to a file, to its name, and to the folders, links and mounts on its path. */
class file_watch {
public:
	/* The name may now be another file's, or nobody's. */
	static constexpr u32 renamed = IN_CREATE | IN_DELETE | IN_MOVE | IN_Q_OVERFLOW;
	/* The path may now lead to another folder. */
	static constexpr u32 rerouted = IN_MOVE_SELF | IN_DELETE_SELF | IN_ATTRIB | IN_UNMOUNT;

	file_watch(const std::string &path, wakeup &news) : path_(path), news_(news) {}

	/* Each replaces what it watched before. The first throws; the second sets errno. */
	void watch_folder();
	bool watch_file();

	/* The inotify events since the last call, as one mask. */
	u32 take_events();

private:
	void open_descriptors();
	void watch_route(const std::filesystem::path &route, int &links_left);

	const std::filesystem::path path_;
	wakeup &news_;
	unique_fd events_;
	unique_fd mounts_;
	std::set<int> route_;
	int folder_ = -1;
	int file_ = -1;
};

} // namespace glassd
