// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <linux/magic.h>
#include <sys/ioctl.h>
#include <sys/vfs.h>

#include <algorithm>
#include <cstring>

#include "source/fault_guard.h"
#include "source/fb_client.h"
#include "source/screen_copy.h"

namespace glassd {
namespace {

/* A framebuffer that glassfb serves. */
class virtual_source final : public fb_client {
public:
	virtual_source(const source_settings &settings, const std::string &server)
		: fb_client(settings, server)
	{
	}

	bool prompt() const override;
	bool draw(const image &picture, point corner, bool restoring) override;

private:
	void ask_for_mailbox() override;
	void attached(const std::string &) override;
	bool look(bool at_once) override;
	void forget() override;

	bool take_frame(bool at_once, std::optional<u32> sequence, bool unfinished);
	bool take_palette();
	void read_page_cache(std::span<u8> pixels);
	bool store_by_mapping(int writer, const image &picture, point corner) const;

	const fb_mailbox &mailbox() const
	{
		return *reinterpret_cast<fb_mailbox *>(mailbox_.data());
	}

	unique_fd file_;	   /* read-only, so that glassfb knows it cannot draw by mapping */
	byte_span posted_palette_; /* what follows the pixels in the mailbox */
	fb_status status_;
	u32 frames_seen_ = 0;
	bool taken_early_ = false; /* the unfinished frame, which has counted as drawn already */
	screen_copy screen_{ damage_ };
	colour_palette palette_ = {};
};

void virtual_source::forget()
{
	file_.reset();
	status_ = {};
	taken_early_ = false;
	screen_ = screen_copy(damage_);
}

/* Opening waits for glassfb, so it is left until glassfb has shown that it is awake. */
void virtual_source::ask_for_mailbox()
{
	fb_key key = {};
	struct statfs where = {};

	file_.reset(open(settings_.path.c_str(), O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC));
	if (!file_ && errno == EACCES &&
	    (statfs(settings_.path.c_str(), &where) < 0 || where.f_type == FUSE_SUPER_MAGIC))
		throw source_refused(fmt::format(
			"no permission to read {}; give it a group that glassd's user is in",
			settings_.path));
	if (file_ && ioctl(file_.get(), fb_get_key, key.data()) == 0)
		send_packet(link_.get(), fb_message::watch, { key.data(), key.size() });
	else
		send_packet(link_.get(), fb_message::explain, settings_.path);
}

void virtual_source::attached(const std::string &)
{
	const std::size_t memory =
		screen_layout{ settings_.extent, settings_.format }.bytes() * settings_.buffers;
	const byte_span whole(mailbox_.data(), mailbox_.size());

	posted_palette_ = whole.subspan(std::min(sizeof(fb_mailbox) + memory, whole.size()));
}

/* One that gives this luma and redness back. */
static colour colour_with(u8 light, u8 red)
{
	const u8 grey = light - std::min(light, luma(red, 0, 0));

	return { static_cast<u8>(std::min(grey + red, 255)), grey, grey };
}

/* An older glassfb posts only each colour's luma, and perhaps its redness. */
bool virtual_source::take_palette()
{
	const colour_palette before = palette_;
	const bool has_reds = posted_palette_.size() == sizeof(grey_palette);

	if (posted_palette_.size() == sizeof(palette_))
		std::memcpy(palette_.data(), posted_palette_.data(), sizeof(palette_));
	else
		for (std::size_t i = 0; i < palette_.size(); i++)
			palette_[i] =
				colour_with(status_.palette[i], has_reds ? posted_palette_[i] : 0);
	return palette_ != before;
}

/* The mailbox alone has the frame, so the file, which waits for glassfb, is not touched. */
bool virtual_source::prompt() const
{
	return state_.view.data && !status_.mappable &&
	       (status_.exact || status_.frames == frames_seen_);
}

bool virtual_source::look(bool at_once)
{
	const bool may_wait = at_once || !prompt();

	/* glassfb learns of stores through a mapping only when they are written back. */
	if (!state_.view.data || (status_.mappable && (at_once || !state_.drawn)))
		fdatasync(file_.get());

	const u32 frames_before = frames_seen_;
	const bool unfinished = mailbox().unfinished;
	const std::optional<u32> sequence = mailbox().read_status(status_);

	if (!may_wait && !prompt()) {
		wakeup_.restart(1ns);
		return false;
	}

	const bool shown = take_frame(at_once, sequence, unfinished);

	if (screen_.holding())
		wakeup_.every(std::min(settings_.sample, screen_copy::wipe_hold / 4));
	else
		wakeup_.every(status_.mappable ? settings_.sample : 0s);
	if (screen_.bytes().empty())
		return false;

	const bool early = at_once && mailbox().unfinished;
	const bool posted = frames_seen_ != frames_before;
	const bool drawn = state_.drawn || status_.drawn || early;
	const bool recoloured = take_palette();
	const bool stirred = shown || recoloured || ((early || posted) && !taken_early_);
	const bool redrawn = state_.view.data && drawn && (!state_.drawn || stirred);
	const bool changed = stirred || drawn != state_.drawn || status_.blanked != state_.blanked;

	taken_early_ = early || (taken_early_ && !posted);
	state_.drawings += redrawn;
	state_.view = screen_.view();
	if (state_.view.format.bits == 8)
		state_.view.palette = &palette_;
	if (recoloured)
		damage_ = damage::all();
	state_.blanked = status_.blanked;
	state_.drawn = drawn;
	return changed;
}

/*
 * The mailbox's frame is whole even if the client has begun the next. The page cache is what
 * clients see at this instant, and the only place where stores through a mapping show.
 */
bool virtual_source::take_frame(bool at_once, std::optional<u32> sequence, bool unfinished)
{
	const bool fresh = status_.frames != frames_seen_;

	if (at_once ? !status_.layout.bytes() : !sequence || (unfinished && !fresh))
		return false;
	if (sequence && !fresh && !unfinished && !status_.mappable && !screen_.holding() &&
	    !screen_.bytes().empty())
		return false;
	if (sizeof(fb_mailbox) + status_.layout.bytes() > mailbox_.size())
		fail("glassfb describes {} wrongly; restart it", settings_.path);

	const std::span<u8> pixels = screen_.next(status_.layout);
	const auto read_mailbox = [&] {
		return mailbox().read_frame(*sequence, status_.layout, status_.layout.area(),
					    pixels.data());
	};

	if (at_once) {
		if (unfinished || status_.mappable || !sequence || !read_mailbox())
			read_page_cache(pixels);
	} else if (fresh ? status_.exact : !status_.mappable) {
		if (!read_mailbox())
			return false;
	} else {
		read_page_cache(pixels);
		if (!fresh && !screen_.holding()) {
			if (!screen_.next_differs())
				return false;
			/*
			 * This may be a write() of which glassfb has yet to hear. Seeking to the
			 * end takes the inode's lock, and so waits for that (fuse_file_llseek).
			 */
			lseek(file_.get(), 0, SEEK_END);
		}
		if (!fresh && (mailbox().unfinished || mailbox().posted_since(*sequence)))
			return false;
	}
	frames_seen_ = status_.frames;
	return at_once ? screen_.show() : screen_.offer(now());
}

void virtual_source::read_page_cache(std::span<u8> pixels)
{
	if (pread(file_.get(), pixels.data(), pixels.size(), status_.offset) != std::ssize(pixels))
		fail("cannot read {}; waiting for glassfb to serve it again", settings_.path);
}

/* A write for each row would wait for glassfb each time, and whole rows could undo a client's. */
bool virtual_source::store_by_mapping(int writer, const image &picture, point corner) const
{
	const screen_layout &layout = status_.layout;
	const mapping memory(writer, status_.offset + layout.bytes(), PROT_READ | PROT_WRITE);
	const fault_guard guard;

	if (!memory || !layout.area().contains(picture.area().moved(corner)))
		return false;
	paint_picture(memory.data() + status_.offset + corner.y * layout.stride(), layout, picture,
		      corner.x);
	return !guard.tripped() && fdatasync(writer) == 0;
}

bool virtual_source::draw(const image &picture, point corner, bool restoring)
{
	if (!state_.view.data)
		return false;

	/* Through /proc, since the path may have come to mean another file. */
	const std::string same_file = fmt::format("/proc/self/fd/{}", file_.get());
	const unique_fd writer(open(same_file.c_str(), O_RDWR | O_CLOEXEC));

	if (!writer)
		return false;
	if (restoring && (fdatasync(writer.get()) < 0 || ioctl(writer.get(), fb_begin_restore) < 0))
		return false;
	mailbox().read_status(status_);
	if (restoring || picture.width == status_.layout.extent.width)
		return store_picture(writer.get(), status_.offset, status_.layout, picture, corner);
	return store_by_mapping(writer.get(), picture, corner);
}

} // namespace

std::unique_ptr<source> open_virtual_source(const source_settings &settings,
					    const std::string &server)
{
	return std::make_unique<virtual_source>(settings, server);
}

} // namespace glassd
