// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <grp.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>

#include <algorithm>
#include <csignal>

#include "base/error.h"
#include "base/log.h"
#include "fb/frame_end.h"
#include "fb/fresh_screen.h"
#include "fb/host.h"
#include "source/file_watch.h"
#include "source/screen_copy.h"
#include "source/source.h"

namespace glassd {

/*
 * No event tells of a store through a mapping, so a file is sampled while anyone has it open for
 * writing: that is when the kernel refuses a read lease. It also refuses leases on other users'
 * files, and overlayfs forgets a mapping whose descriptor is closed. Those are always sampled.
 */
static bool may_have_writers(int fd)
{
	struct statfs filesystem = {};

	if (fstatfs(fd, &filesystem) < 0 || filesystem.f_type == OVERLAYFS_SUPER_MAGIC)
		return true;
	/* Breaking the lease would otherwise send SIGIO, which kills. */
	if (fcntl(fd, F_SETSIG, SIGURG) < 0 || fcntl(fd, F_SETLEASE, F_RDLCK) < 0)
		return true;
	fcntl(fd, F_SETLEASE, F_UNLCK);
	return false;
}

/* Like a framebuffer, if we are in the group. */
static void share_with_video(int fd)
{
	char strings[4096];
	group entry = {};
	group *video = nullptr;

	getgrnam_r("video", &entry, strings, sizeof(strings), &video);
	if (video && fchown(fd, -1, video->gr_gid) == 0)
		fchmod(fd, 0660);
}

static bool starts_like_a_picture_file(byte_span bytes)
{
	const std::string_view start(reinterpret_cast<const char *>(bytes.data()), bytes.size());

	return std::ranges::any_of(
		std::array{ "\x89PNG", "\xff\xd8\xff\xe0", "\xff\xd8\xff\xe1", "P4\n", "P5\n",
			    "P6\n" },
		[&](const char *signature) { return start.starts_with(signature); });
}

namespace {

/* A plain file of pixels. It is read and never mapped, so that truncation cannot hurt. */
class file_source final : public source {
public:
	explicit file_source(const source_settings &settings)
		: settings_(settings), layout_{ settings.extent, settings.format }
	{
	}

	bool dispatch() override { return update(false, wakeup_.expired()); }
	bool capture() override { return update(true, true); }
	bool draw(const image &picture, point corner, bool restoring) override;

private:
	static constexpr milliseconds retry = 1s;

	bool update(bool at_once, bool timed);
	bool leads_elsewhere() const;
	bool reopen(bool create);
	unique_fd open_whole(int flags);
	bool fill_afresh(int fd, off_t length);
	bool is_fresh(byte_span pixels) const;
	bool await_rest(time_point now);
	void check_content(byte_span start) const;
	bool look(bool at_once, time_point now);

	const source_settings settings_;
	const screen_layout layout_;
	file_watch watch_{ settings_.path, wakeup_ };
	unique_fd file_;
	bool folder_judged_ = false;
	bool filled_ = false;			 /* with the background, by us */
	frame_end written_{ source_type::file }; /* what is not yet shown */
	bool restored_ = false;			 /* the next change is our own */
	screen_copy screen_{ damage_ };
};

bool file_source::update(bool at_once, bool timed)
{
	const time_point now = glassd::now();
	u32 events = watch_.take_events();

	if (file_ && (at_once || events & file_watch::rerouted) && leads_elsewhere())
		events |= IN_MOVED_TO;
	try {
		/* A link may have been made anew to the same place. */
		if (file_ && events & file_watch::rerouted)
			watch_.watch_folder();
		if (events & file_watch::renamed || (!file_ && timed)) {
			/* Whoever removed the file gets a moment to put another in its place. */
			if (!reopen(timed && !file_)) {
				wakeup_.restart(retry);
				return false;
			}
			if (events & IN_CREATE)
				events |= IN_MODIFY;
			else if (events & IN_MOVED_TO)
				written_.note(now);
			timed = true;
		}
		if (!file_)
			return false;

		if (events & IN_MODIFY) {
			written_.note(now);
			if (!at_once && await_rest(now))
				return false;
		} else if (written_.begun() && !timed && !(events & IN_CLOSE_WRITE)) {
			return false;
		}
		return look(at_once, now);
	} catch (const error &failure) {
		const bool changed = state_.problem != failure.what();

		file_.reset();
		state_.view = {};
		state_.problem = failure.what();
		wakeup_.every(retry);
		return changed;
	}
}

bool file_source::leads_elsewhere() const
{
	struct stat named = {};
	struct stat opened = {};

	return lstat(settings_.path.c_str(), &named) < 0 || fstat(file_.get(), &opened) < 0 ||
	       named.st_dev != opened.st_dev || named.st_ino != opened.st_ino;
}

/* False if there is no file, and none was to be made. */
bool file_source::reopen(bool create)
{
	struct stat st = {};

	file_.reset();
	watch_.watch_folder();
	if (const std::string warning = sticky_folder_warning(settings_.path);
	    !warning.empty() && !folder_judged_)
		log_warning("{}", warning);
	folder_judged_ = true;

	if (lstat(settings_.path.c_str(), &st) < 0) {
		if (!create)
			return false;

		const unique_fd made = open_whole(O_CREAT | O_EXCL);
		if (!made)
			fail("cannot create {}: {}; choose a folder that glassd's user may write",
			     settings_.path, errno_text(errno));
		share_with_video(made.get());
	} else if (!S_ISREG(st.st_mode)) {
		fail("{} is not a regular file; choose another path, or `type: fbdev` for a device",
		     settings_.path);
	} else if (st.st_size == 0 && screen_.bytes().empty()) {
		open_whole(0);
	}

	if (create)
		watch_.take_events();
	if (watch_.watch_file())
		file_.reset(open(settings_.path.c_str(),
				 O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC));
	if (!file_)
		fail("cannot read {}: {}; make it readable to glassd's user", settings_.path,
		     errno_text(errno));
	return true;
}

/* Opens the file for writing, and makes up what it lacks from the picture that is shown. */
unique_fd file_source::open_whole(int flags)
{
	unique_fd fd(open(settings_.path.c_str(), flags | O_RDWR | O_NOFOLLOW | O_CLOEXEC, 0660));
	const off_t length = fd ? lseek(fd.get(), 0, SEEK_END) : -1;

	if (length < 0)
		return {};
	if (std::cmp_greater_equal(length, layout_.bytes()))
		return fd;
	if (screen_.bytes().empty())
		return fill_afresh(fd.get(), length) ? std::move(fd) : unique_fd();

	const byte_span rest = screen_.bytes().subspan(length);
	return write(fd.get(), rest.data(), rest.size()) == std::ssize(rest) ? std::move(fd)
									     : unique_fd();
}

/* The date of 1970 tells the next glassd that this white is no client's drawing. */
bool file_source::fill_afresh(int fd, off_t length)
{
	if (settings_.light_areas.empty())
		return ftruncate(fd, layout_.bytes()) == 0;

	const std::vector<u8> fresh = fresh_screen(settings_, layout_.format);
	const byte_span rest = byte_span(fresh).subspan(length);
	const timespec times[] = { { .tv_nsec = UTIME_OMIT }, {} };

	if (write(fd, rest.data(), rest.size()) != std::ssize(rest))
		return false;
	filled_ = length == 0;
	if (filled_)
		futimens(fd, times);
	return true;
}

/* Whether a file that is seen for the first time holds no client's picture. */
bool file_source::is_fresh(byte_span pixels) const
{
	struct stat st = {};

	if (std::ranges::all_of(pixels, [](u8 byte) { return byte == 0; }))
		return true;
	return (filled_ || (fstat(file_.get(), &st) == 0 && st.st_mtime == 0)) &&
	       std::ranges::equal(pixels, fresh_screen(settings_, layout_.format));
}

/* Events do not say what was written. A frame ends with a pause, or when its writer leaves. */
bool file_source::await_rest(time_point now)
{
	const bool growing = std::cmp_less(lseek(file_.get(), 0, SEEK_END), layout_.bytes());
	const bool stays = may_have_writers(file_.get());
	const time_point end = *written_.deadline({ !stays, growing, stays });

	if (now >= end)
		return false;
	wakeup_.restart(end - now);
	return true;
}

/* Such a file would be shown as noise, and overwritten by draw(). */
void file_source::check_content(byte_span start) const
{
	const off_t length = lseek(file_.get(), 0, SEEK_END);

	if (std::cmp_not_equal(length, layout_.bytes()) && starts_like_a_picture_file(start))
		fail("{} is a picture file, but a source holds raw pixels; use glassctl show",
		     settings_.path);
	if (std::cmp_greater(length, layout_.bytes()))
		fail("{} has {} bytes, but {}x{} at {} bits a pixel takes {}; "
		     "remove it, or correct `size` and `format`",
		     settings_.path, length, layout_.extent.width, layout_.extent.height,
		     layout_.format.bits, layout_.bytes());
}

bool file_source::look(bool at_once, time_point now)
{
	/* Asked first: a writer that leaves after the read must be followed by another. */
	const bool sampling = may_have_writers(file_.get());
	const std::span<u8> pixels = screen_.next(layout_);
	const ssize_t got = pread(file_.get(), pixels.data(), pixels.size(), 0);
	const bool first = screen_.bytes().empty();

	if (got < 0)
		fail_errno(errno, "cannot read {}", settings_.path);
	check_content(pixels.first(got));
	/* As on a framebuffer, what a short write does not reach stays as it was. */
	if (first)
		std::ranges::copy(byte_span(fresh_screen(settings_, layout_.format)).subspan(got),
				  pixels.begin() + got);
	else
		std::ranges::copy(screen_.bytes().subspan(got), pixels.begin() + got);

	const bool touched = first ? got > 0 && !is_fresh(pixels)
				   : (written_.begun() && got > 0) || screen_.next_differs();
	const bool drawn = state_.drawn || (touched && !restored_);
	const bool redrawn = touched && !restored_ && (!first || !state_.problem.empty());
	const bool changed = (at_once ? screen_.show() : screen_.offer(now)) || redrawn ||
			     drawn != state_.drawn || !state_.problem.empty();

	written_.finish();
	restored_ = false;
	state_ = { .view = screen_.view(), .drawn = drawn, .drawings = state_.drawings + redrawn };
	if (screen_.holding())
		wakeup_.every(std::min(settings_.sample, screen_copy::wipe_hold / 4));
	else
		wakeup_.every(sampling ? settings_.sample : 0s);
	return changed;
}

bool file_source::draw(const image &picture, point corner, bool restoring)
{
	if (restoring)
		capture();
	if (!state_.view.data || (restoring && state_.drawn))
		return false;

	const unique_fd writer = open_whole(0);

	restored_ = restoring && writer;
	return writer && store_picture(writer.get(), 0, layout_, picture, corner);
}

} // namespace

std::unique_ptr<source> open_file_source(const source_settings &settings)
{
	return std::make_unique<file_source>(settings);
}

} // namespace glassd
