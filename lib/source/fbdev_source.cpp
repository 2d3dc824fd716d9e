// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <bit>

#include "base/error.h"
#include "base/mapping.h"
#include "fb/host.h"
#include "source/mirror_source.h"

namespace glassd {

/* Numbers follow the order of probing, and so differ between boots. Names do not. */
static std::string find_fbdev(const std::string &name)
{
	std::string others;

	for (const auto &[path, found] : framebuffer_names({})) {
		if (found == name)
			return path;
		others += fmt::format("{}'{}'", others.empty() ? "" : ", ", found);
	}
	if (others.empty())
		fail("no framebuffer is called '{}', as the kernel has none; load its driver",
		     name);
	fail("no framebuffer is called '{}'; load its driver, or choose from {}", name, others);
}

static channel channel_of(const fb_bitfield &field)
{
	return { static_cast<int>(field.offset), static_cast<int>(field.length) };
}

namespace {

class fbdev_source final : public mirror_source {
public:
	explicit fbdev_source(const source_settings &settings)
		: mirror_source(settings.sample), path_(settings.path), name_(settings.name)
	{
	}

private:
	scan_out locate() override;
	void forget() override;
	void open_device();
	pixel_format format() const;
	bool read_palette(const pixel_format &format);
	const u8 *map(std::size_t offset);
	const u8 *read(std::size_t offset, std::size_t bytes, std::size_t before_wrap);

	std::string path_;
	const std::string name_;
	unique_fd device_;
	fb_var_screeninfo var_ = {};
	fb_fix_screeninfo fix_ = {};
	mapping memory_;
	std::vector<u8> read_;
	colour_palette palette_ = {};
};

void fbdev_source::forget()
{
	memory_ = {};
	device_.reset();
}

void fbdev_source::open_device()
{
	if (!name_.empty())
		path_ = find_fbdev(name_);
	device_.reset(open(path_.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
	if (!device_)
		fail("cannot open {}: {}; {}", path_, errno_text(errno),
		     errno == EACCES || errno == EPERM
			     ? "add glassd's user to the group video"
			     : "load its driver, or connect the display that it belongs to");
}

pixel_format fbdev_source::format() const
{
	const u32 bits = var_.bits_per_pixel;
	const auto fits = [bits](const fb_bitfield &field) {
		return field.length <= 16 && field.offset <= bits &&
		       field.offset + field.length <= bits;
	};

	if (fix_.type != FB_TYPE_PACKED_PIXELS || fix_.visual == FB_VISUAL_FOURCC || bits > 32 ||
	    (!std::has_single_bit(bits) && bits != 24) ||
	    (bits > 8 && !(fits(var_.red) && fits(var_.green) && fits(var_.blue))))
		fail("{} does not hold packed pixels of 1 to 32 bits; set such a mode with fbset",
		     path_);
	/* On a little-endian host, the kernel's drawing code fills a byte from its low end. */
	if (bits <= 8)
		return { .bits = static_cast<int>(bits),
			 .lsb_first = bits < 8 && !(var_.nonstd & FB_NONSTD_REV_PIX_IN_B) };
	return { static_cast<int>(bits), channel_of(var_.red), channel_of(var_.green),
		 channel_of(var_.blue) };
}

/* Tells whether it changed. */
bool fbdev_source::read_palette(const pixel_format &format)
{
	const unsigned count = 1U << format.bits;
	const bool coloured =
		fix_.visual == FB_VISUAL_TRUECOLOR && !var_.grayscale &&
		std::max({ var_.red.length, var_.green.length, var_.blue.length, var_.red.offset,
			   var_.green.offset, var_.blue.offset }) <= 8;
	const bool indexed =
		fix_.visual == FB_VISUAL_PSEUDOCOLOR || fix_.visual == FB_VISUAL_STATIC_PSEUDOCOLOR;
	u16 red[256] = {}, green[256] = {}, blue[256] = {};
	fb_cmap colours = { 0, count, red, green, blue, nullptr };
	const bool mapped = indexed && ioctl(device_.get(), FBIOGETCMAP, &colours) == 0;
	const colour_palette before = palette_;

	for (unsigned i = 0; i < count; i++) {
		const u8 ramp = i * 255 / (count - 1);
		const u8 grey = fix_.visual == FB_VISUAL_MONO01 ? (i ? 0 : 255) : ramp;

		if (mapped)
			palette_[i] = colour_of_map(red[i], green[i], blue[i]);
		else if (coloured)
			palette_[i] = { channel_value(i, channel_of(var_.red)),
					channel_value(i, channel_of(var_.green)),
					channel_value(i, channel_of(var_.blue)) };
		else
			palette_[i] = { grey, grey, grey };
	}
	return palette_ != before;
}

/* Null if the driver has no mmap. */
const u8 *fbdev_source::map(std::size_t offset)
{
	const std::size_t lead = fix_.smem_start % sysconf(_SC_PAGESIZE);

	if (!memory_)
		memory_ = mapping(device_.get(), lead + fix_.smem_len, PROT_READ);
	return memory_ ? memory_.data() + lead + offset : nullptr;
}

const u8 *fbdev_source::read(std::size_t offset, std::size_t bytes, std::size_t before_wrap)
{
	read_.resize(bytes);
	if (pread(device_.get(), read_.data(), before_wrap, offset) < 0 ||
	    (bytes > before_wrap && pread(device_.get(), &read_[before_wrap], bytes - before_wrap,
					  offset % fix_.line_length) < 0))
		fail("cannot read {}: {}; waiting for it to return", path_, errno_text(errno));
	return read_.data();
}

mirror_source::scan_out fbdev_source::locate()
{
	const fb_fix_screeninfo old_fix = fix_;

	if (!device_)
		open_device();
	if (ioctl(device_.get(), FBIOGET_VSCREENINFO, &var_) < 0 ||
	    ioctl(device_.get(), FBIOGET_FSCREENINFO, &fix_) < 0)
		fail("{} does not answer as a framebuffer: {}; check the path and its driver",
		     path_, errno_text(errno));
	if (fix_.smem_start != old_fix.smem_start || fix_.smem_len != old_fix.smem_len)
		memory_ = {};

	const pixel_format pixels = format();
	const u64 row = (u64{ var_.xres } * pixels.bits + 7) / 8;

	if (!fix_.line_length)
		fix_.line_length = (u64{ var_.xres_virtual } * pixels.bits + 7) / 8;

	const u64 stride = fix_.line_length;
	const bool wraps = var_.vmode & FB_VMODE_YWRAP && var_.yoffset < var_.yres_virtual &&
			   var_.yres > var_.yres_virtual - var_.yoffset;
	const u64 offset = var_.yoffset * stride + u64{ var_.xoffset } * pixels.bits / 8;
	const u64 bytes = (var_.yres - 1) * stride + row;
	const u64 before_wrap = wraps ? (var_.yres_virtual - var_.yoffset) * stride : bytes;

	if (!row || !var_.yres || row > stride || bytes > fix_.smem_len ||
	    (!wraps && offset + bytes > fix_.smem_len))
		fail("{} has no mode that fits its memory; set one with fbset", path_);

	const u8 *mapped = bytes > small_screen && !wraps ? map(offset) : nullptr;
	scan_out screen{ { mapped ? mapped : read(offset, bytes, before_wrap),
			   static_cast<int>(var_.xres), static_cast<int>(var_.yres),
			   static_cast<int>(stride), pixels } };

	if (pixels.bits <= 8) {
		screen.recoloured = read_palette(pixels);
		screen.view.palette = &palette_;
	}
	return screen;
}

} // namespace

std::unique_ptr<source> open_fbdev_source(const source_settings &settings)
{
	return std::make_unique<fbdev_source>(settings);
}

} // namespace glassd
