// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <mutex>

#include "fb/protocol.h"
#include "glassfb/fuse/frame_detector.h"
#include "glassfb/fuse/screen_info.h"
#include "model/source_settings.h"

namespace glassd {

/* Red, green and blue for each index, as in struct fb_cmap. */
using colour_map = std::array<std::array<u16, 256>, 3>;

/*
 * A framebuffer's memory and mode, and its mailbox. Any thread may call, and no call blocks.
 * Numbers are returned as in the kernel: an error is a negative errno value.
 */
class framebuffer {
public:
	explicit framebuffer(const source_settings &settings);

	std::size_t length() const { return memory_.size(); }
	const fb_key &key() const { return key_; }

	/* The socket gets the mailbox, and a `changed` packet after each post to it. */
	void watch(int socket);
	void unwatch(int socket);

	/* These are for the one thread that serves the file. */
	u64 open(bool mappable);
	void release(u64 handle);
	void sync();
	byte_span read(u64 offset, std::size_t count) const;
	ssize_t write(u64 handle, u64 offset, byte_span data);
	u64 append_offset(u64 handle, std::size_t count);
	ssize_t write_back(u64 offset, byte_span data);
	int begin_restore(u64 handle);

	/* Posts a frame whose time is up, or tells when that of an unfinished one will be. */
	std::optional<time_point> expire();

	screen_mode mode() const;
	int set_var(fb_var_screeninfo &var);
	int pan(const fb_var_screeninfo &var);
	void blank(bool blanked);
	colour_map colours() const;
	void set_colours(const colour_map &colours, u32 start, u32 count);

private:
	void post_frame(bool whole);
	void post_written_back();
	void post_colour(u32 index);
	void post_status(rect changed = {});
	fb_mailbox &mailbox() { return *reinterpret_cast<fb_mailbox *>(mailbox_.bytes.data()); }

	mutable std::mutex lock_;
	screen_mode mode_;
	std::vector<u8> memory_;
	colour_map colours_ = {};
	frame_detector detector_;
	fb_status status_;
	bool written_ = false;
	bool written_back_ = false; /* from a mapping, since there last was none */
	u64 opens_ = 0;
	u64 restorer_ = 0;
	int mappers_ = 0;
	std::map<u64, u64> appended_; /* by handle */
	fb_key key_ = {};
	mailbox_memory mailbox_;
	std::vector<int> watchers_;
};

} // namespace glassd
