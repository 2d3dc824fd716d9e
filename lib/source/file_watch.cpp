// SPDX-License-Identifier: MIT
#include "source/file_watch.h"

#include <fcntl.h>

#include <utility>

#include "base/error.h"

namespace glassd {

void file_watch::open_descriptors()
{
	events_.reset(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
	if (!events_)
		fail("cannot watch {}: {}; raise fs.inotify.max_user_instances, or `ulimit -n`",
		     path_.native(), errno_text(errno));
	news_.watch(events_.get());

	/* inotify is silent when a folder is mounted over. */
	mounts_.reset(open("/proc/self/mountinfo", O_RDONLY | O_CLOEXEC));
	if (mounts_)
		news_.watch(mounts_.get(), true);
}

/* A folder that we may only pass through cannot be watched, but a capture still finds it moved. */
void file_watch::watch_route(const std::filesystem::path &route, int &links_left)
{
	std::filesystem::path walked;

	for (const std::filesystem::path &part : route) {
		std::error_code no_link;

		walked /= part;

		/* On a folder, IN_ATTRIB would tell of all the files in it. */
		const std::filesystem::path target = std::filesystem::read_symlink(walked, no_link);
		const u32 wanted = IN_MOVE_SELF | IN_DELETE_SELF | (no_link ? 0 : IN_ATTRIB);

		route_.insert(inotify_add_watch(events_.get(), walked.c_str(),
						wanted | IN_DONT_FOLLOW | IN_MASK_ADD));
		if (!no_link && links_left-- > 0)
			watch_route(walked.parent_path() / target, links_left);
	}
}

void file_watch::watch_folder()
{
	const std::filesystem::path folder = path_.parent_path() / ".";
	const std::set<int> before = std::exchange(route_, {});
	int links_left = 40; /* as the kernel */

	if (!events_)
		open_descriptors();
	watch_route(folder, links_left);
	for (const int old : before)
		if (!route_.contains(old))
			inotify_rm_watch(events_.get(), old);

	folder_ = inotify_add_watch(events_.get(), folder.c_str(),
				    IN_CREATE | IN_DELETE | IN_MOVE | IN_MASK_ADD);
	if (folder_ < 0)
		fail("cannot watch the folder of {}: {}; create it, open to glassd's user",
		     path_.native(), errno_text(errno));
}

bool file_watch::watch_file()
{
	const int watch = inotify_add_watch(events_.get(), path_.c_str(),
					    IN_MODIFY | IN_OPEN | IN_CLOSE_WRITE | IN_DONT_FOLLOW);

	if (watch < 0)
		return false;
	if (file_ != watch)
		inotify_rm_watch(events_.get(), file_);
	file_ = watch;
	return true;
}

u32 file_watch::take_events()
{
	alignas(inotify_event) char block[4096];
	u32 events = mounts_ && news_.stirred(mounts_.get()) ? IN_UNMOUNT : 0;
	ssize_t got = 0;

	while (events_ && (got = read(events_.get(), block, sizeof(block))) > 0) {
		for (const char *at = block; at < block + got;) {
			const auto *event = reinterpret_cast<const inotify_event *>(at);

			if (!event->len ||
			    (event->wd == folder_ && path_.filename() == event->name))
				events |= event->mask;
			at += sizeof(*event) + event->len;
		}
	}
	return events;
}

} // namespace glassd
