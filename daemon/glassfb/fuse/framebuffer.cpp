// SPDX-License-Identifier: MIT
#include "glassfb/fuse/framebuffer.h"

#include <sys/random.h>

#include <algorithm>
#include <cstring>

#include "base/error.h"
#include "fb/fresh_screen.h"

namespace glassd {

static constexpr u64 mappable_handle = 1; /* the low bit of a handle */

framebuffer::framebuffer(const source_settings &settings)
	: mode_{ { settings.extent, settings.format },
		 static_cast<u32>(settings.extent.height * settings.buffers) },
	  memory_(mode_.layout.bytes() * settings.buffers), detector_(mode_.layout.bytes()),
	  mailbox_(sizeof(fb_mailbox) + memory_.size() + sizeof(colour_palette), settings.path)
{
	if (getrandom(key_.data(), key_.size(), 0) < 0)
		fail_errno(errno, "cannot make a key for {}", settings.path);
	new (mailbox_.bytes.data()) fb_mailbox;

	const std::vector<u8> fresh = fresh_screen(settings, settings.format);

	for (int buffer = 0; buffer < settings.buffers; buffer++)
		std::ranges::copy(fresh, &memory_[buffer * fresh.size()]);
	for (unsigned index = 0; index < status_.palette.size(); index++) {
		for (auto &channel : colours_)
			channel[index] = index * 0x101;
		post_colour(index);
	}
	post_frame(true);
}

void framebuffer::watch(int socket)
{
	const std::lock_guard guard(lock_);

	/* Under the lock, so that no post falls between the answer and the first `changed`. */
	send_packet(socket, fb_message::done, {}, mailbox_.fd.get());
	watchers_.push_back(socket);
}

void framebuffer::unwatch(int socket)
{
	const std::lock_guard guard(lock_);

	std::erase(watchers_, socket);
}

void framebuffer::post_status(rect changed)
{
	status_.mappable = mappers_ > 0;
	mailbox().post(status_, &memory_[mode_.offset()], changed);
	if (!changed.empty())
		mailbox().unfinished = false;
	/* If a socket is full, its reader has reason enough to look. */
	for (const int socket : watchers_)
		send_packet(socket, fb_message::changed);
}

/* `whole`: every byte of it has just come by write(), so mappings can have added nothing. */
void framebuffer::post_frame(bool whole)
{
	status_.layout = mode_.layout;
	status_.offset = mode_.offset();
	status_.frames++;
	status_.exact = whole || !mappers_;
	status_.drawn = written_;
	detector_.reset();
	post_status(mode_.layout.area());
}

u64 framebuffer::open(bool mappable)
{
	const std::lock_guard guard(lock_);

	if (mappable && !mappers_++)
		post_status();
	return ++opens_ << 1 | (mappable ? mappable_handle : 0);
}

/* A release comes only when the last mapping has gone, and its pages have been written back. */
void framebuffer::release(u64 handle)
{
	const std::lock_guard guard(lock_);

	detector_.writer_left(handle);
	appended_.erase(handle);
	if (!(handle & mappable_handle) || --mappers_)
		return;
	post_written_back();
}

/* Stores through a mapping are thus told of once, be they of what was there. */
void framebuffer::sync()
{
	const std::lock_guard guard(lock_);

	if (written_back_)
		post_written_back();
}

void framebuffer::post_written_back()
{
	if (written_back_ && !detector_.deadline())
		post_frame(false);
	else
		post_status();
	written_back_ = false;
}

byte_span framebuffer::read(u64 offset, std::size_t count) const
{
	const byte_span rest = byte_span(memory_).subspan(std::min<u64>(offset, memory_.size()));

	return rest.first(std::min(count, rest.size()));
}

ssize_t framebuffer::write(u64 handle, u64 offset, byte_span data)
{
	/* As fb_sys_write(): what fits is stored, and it is an error only if nothing does. */
	if (offset >= memory_.size())
		return offset > memory_.size() || data.size() > memory_.size() ? -EFBIG : -ENOSPC;
	data = data.first(read(offset, data.size()).size());

	const std::lock_guard guard(lock_);
	const time_point now = glassd::now();
	const auto on_screen = [this](std::size_t at) {
		return std::clamp(at, mode_.offset(), mode_.offset() + mode_.layout.bytes()) -
		       mode_.offset();
	};
	const byte_range visible = { on_screen(offset), on_screen(offset + data.size()) };
	const bool shows = visible.begin != visible.end;

	if (handle == restorer_ && written_)
		return -EBUSY;
	if (shows && detector_.starts_over(visible, now))
		post_frame(false);
	std::copy(data.begin(), data.end(), &memory_[offset]);

	if (handle == restorer_) {
		post_frame(false);
		return std::ssize(data);
	}
	written_ = true;
	if (shows && detector_.add(visible, handle, now))
		post_frame(true);
	else if (shows)
		mailbox().unfinished = true;
	return std::ssize(data);
}

/* A device has no end to append at: such writes go on from its start, like any others. */
u64 framebuffer::append_offset(u64 handle, std::size_t count)
{
	const std::lock_guard guard(lock_);
	u64 &next = appended_[handle];

	return std::exchange(next, next + read(next, count).size());
}

/* Pages that were changed through a mapping. Sampling has shown them long since. */
ssize_t framebuffer::write_back(u64 offset, byte_span data)
{
	const std::lock_guard guard(lock_);

	if (const std::size_t fits = read(offset, data.size()).size())
		std::copy_n(data.begin(), fits, &memory_[offset]);
	written_back_ = true;
	if (!written_) {
		written_ = true;
		status_.drawn = true;
		post_status();
	}
	return std::ssize(data);
}

int framebuffer::begin_restore(u64 handle)
{
	const std::lock_guard guard(lock_);

	if (written_)
		return -EBUSY;
	restorer_ = handle;
	return 0;
}

std::optional<time_point> framebuffer::expire()
{
	const std::lock_guard guard(lock_);

	if (const auto due = detector_.deadline(); due && *due <= now())
		post_frame(false);
	return detector_.deadline();
}

screen_mode framebuffer::mode() const
{
	const std::lock_guard guard(lock_);

	return mode_;
}

int framebuffer::set_var(fb_var_screeninfo &var)
{
	const std::lock_guard guard(lock_);
	const u32 activate = var.activate;
	const auto mode = check_var(var, mode_.layout.extent, memory_.size());

	if (!mode)
		return -EINVAL;
	var = var_info(*mode);
	var.activate = activate;
	if ((activate & FB_ACTIVATE_MASK) != FB_ACTIVATE_TEST) {
		mode_ = *mode;
		detector_ = frame_detector(mode_.layout.bytes());
		post_frame(false);
	}
	return 0;
}

int framebuffer::pan(const fb_var_screeninfo &var)
{
	const std::lock_guard guard(lock_);

	if (var.xoffset || (var.yoffset && var.vmode & FB_VMODE_YWRAP) ||
	    var.yoffset > mode_.rows - mode_.layout.extent.height)
		return -EINVAL;
	mode_.top = var.yoffset;
	post_frame(false);
	return 0;
}

void framebuffer::blank(bool blanked)
{
	const std::lock_guard guard(lock_);

	status_.blanked = blanked;
	post_status();
}

colour_map framebuffer::colours() const
{
	const std::lock_guard guard(lock_);

	return colours_;
}

/* The luma is for an older glassd, which knows of no palette after the pixels. */
void framebuffer::post_colour(u32 index)
{
	const auto &[red, green, blue] = colours_;
	const colour entry = colour_of_map(red[index], green[index], blue[index]);
	u8 *palette = mailbox_.bytes.data() + sizeof(fb_mailbox) + memory_.size();

	std::memcpy(palette + index * sizeof(entry), &entry, sizeof(entry));
	status_.palette[index] = luma_of(entry);
}

void framebuffer::set_colours(const colour_map &colours, u32 start, u32 count)
{
	const std::lock_guard guard(lock_);

	for (u32 index = start; index < start + count; index++) {
		for (std::size_t colour = 0; colour < colours.size(); colour++)
			colours_[colour][index] = colours[colour][index];
		post_colour(index);
	}
	post_status();
}

} // namespace glassd
