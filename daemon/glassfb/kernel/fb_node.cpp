// SPDX-License-Identifier: MIT
#include "glassfb/kernel/fb_node.h"

#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "base/error.h"
#include "base/log.h"
#include "glassfb/kernel/gud.h"
#include "glassfb/kernel/vhci.h"

namespace glassd {

std::string node_of(const std::string &folder)
{
	const std::string name = folder.substr(folder.rfind('/') + 1);
	std::string node = (name.starts_with("card") ? "/dev/dri/" : "/dev/") + name;
	struct stat st = {};

	if (lstat(node.c_str(), &st) < 0 || !S_ISCHR(st.st_mode) ||
	    fmt::format("{}:{}", major(st.st_rdev), minor(st.st_rdev)) !=
		    host_files().text(folder + "/dev"))
		fail("the kernel named the display {}, but could not make that node; remove what "
		     "is there, or give the source that is there a path such as /dev/fb-NAME",
		     node);
	return node;
}

bool is_our_framebuffer(int number)
{
	return host_files().text(fmt::format("/sys/class/graphics/fb{}/device/../manufacturer",
					     number)) == usb_manufacturer;
}

void set_access(const std::string &path, file_access access)
{
	const char *name = path.c_str();
	struct stat st = {};

	if (stat(name, &st) < 0 || file_access{ st.st_uid, st.st_gid, st.st_mode & 0777 } == access)
		return;
	/* Only its owner may change the mode, short of one more capability. */
	if ((st.st_uid != geteuid() && chown(name, geteuid(), -1) < 0) ||
	    chmod(name, access.mode) < 0 || chown(name, access.owner, access.group) < 0)
		log_warning("cannot give {} its owner, group and mode: {}", path,
			    errno_text(errno));
}

fb_node::fb_node(std::string path) : path_(std::move(path))
{
	fb_var_screeninfo var = {};
	fb_fix_screeninfo fix = {};

	if (!control(FBIOGET_VSCREENINFO, &var) || !control(FBIOGET_FSCREENINFO, &fix))
		fail_errno(errno, "cannot open {}", path_);
	layout_ = { { static_cast<int>(var.xres), static_cast<int>(var.yres) },
		    var.bits_per_pixel == 16 ? rgb565 : xrgb8888 };
	if (std::cmp_not_equal(fix.line_length, layout_.stride()))
		fail("the kernel pads the rows of {}; use a source of `type: virtual`", path_);
}

unique_fd fb_node::open(int access) const
{
	return unique_fd(::open(path_.c_str(), access | O_CLOEXEC));
}

bool fb_node::control(unsigned long command, void *argument) const
{
	const unique_fd file = open();

	return file && ioctl(file.get(), command, argument) == 0;
}

int fb_node::number() const
{
	return std::stoi(path_.substr(std::strlen("/dev/fb")));
}

/* drm_fb_helper_ioctl(). With no vertical blank, it has no other effect. */
bool fb_node::overruled() const
{
	u32 crtc = 0;

	return !control(FBIO_WAITFORVSYNC, &crtc) && errno == EBUSY;
}

/* In place, and as drm_fb_xrgb8888_to_rgb565() does: each colour keeps its top bits. */
static void narrow_to_565(std::span<u8> pixels)
{
	for (std::size_t i = 0; i < pixels.size() / 4; i++) {
		const u8 *in = &pixels[4 * i];
		const u16 pixel = in[2] >> 3 << 11 | in[1] >> 2 << 5 | in[0] >> 3;

		std::memcpy(&pixels[2 * i], &pixel, 2);
	}
}

static std::vector<u8> widened_from_565(byte_span pixels)
{
	const int count = static_cast<int>(pixels.size() / 2);
	const pixel_view line = screen_layout{ { count, 1 }, rgb565 }.view_on(pixels.data());
	image planes(count, 1, 0, colours::rgb);
	std::vector<u8> wide(2 * pixels.size());

	row_reader(line, colours::rgb).read(0, 0, count, planes.row(0), count);
	write_row(xrgb8888, wide.data(), 0, planes, 0);
	return wide;
}

bool fb_node::holds(int file, const screen_layout &layout, byte_span pixels) const
{
	const std::size_t ratio = layout_.format.bits / layout.format.bits;
	std::array<u8, 32768> block;

	if (layout.extent != layout_.extent || ratio == 0)
		return false;
	for (std::size_t at = 0; at < layout_.bytes(); at += block.size()) {
		const std::size_t count = std::min(block.size(), layout_.bytes() - at);

		if (std::cmp_not_equal(pread(file, block.data(), count, at), count))
			return false;
		if (ratio == 2)
			narrow_to_565({ block.data(), count });
		if (std::memcmp(block.data(), &pixels[at / ratio], count / ratio) != 0)
			return false;
	}
	return true;
}

void fb_node::resend() const
{
	fb_var_screeninfo var = {};

	if (control(FBIOGET_VSCREENINFO, &var))
		control(FBIOPAN_DISPLAY, &var);
}

bool fb_node::store(rect area, byte_span rows) const
{
	const unique_fd file = open(O_WRONLY);
	const int depth = layout_.format.bits / 8;
	std::vector<u8> wide;

	if (rows.size() < screen_layout{ area.extent(), layout_.format }.bytes()) {
		wide = widened_from_565(rows);
		rows = wide;
	}

	/* A client may be drawing beside the area. */
	const std::size_t piece = area.width == layout_.extent.width
					  ? rows.size()
					  : static_cast<std::size_t>(area.width) * depth;
	off_t at = off_t{ area.y } * layout_.stride() + area.x * depth;

	for (; !rows.empty(); rows = rows.subspan(piece), at += layout_.stride())
		if (std::cmp_not_equal(pwrite(file.get(), rows.data(), piece, at), piece))
			return false;
	return true;
}

} // namespace glassd
