// SPDX-License-Identifier: MIT
#include <drm_fourcc.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <sys/stat.h>
#include <xf86drm.h>

#include <algorithm>
#include <cstdlib>

#include "base/error.h"
#include "base/mapping.h"
#include "source/drm_output.h"
#include "source/mirror_source.h"

namespace glassd {

/* Scan-out ignores alpha. Of ten bits, the top eight are enough. */
static constexpr struct {
	u32 opaque;
	u32 with_alpha;
	pixel_format format;
} drm_formats[] = {
	{ DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, xrgb8888 },
	{ DRM_FORMAT_XBGR8888, DRM_FORMAT_ABGR8888, { 32, { 0, 8 }, { 8, 8 }, { 16, 8 } } },
	{ DRM_FORMAT_RGBX8888, DRM_FORMAT_RGBA8888, { 32, { 24, 8 }, { 16, 8 }, { 8, 8 } } },
	{ DRM_FORMAT_BGRX8888, DRM_FORMAT_BGRA8888, { 32, { 8, 8 }, { 16, 8 }, { 24, 8 } } },
	{ DRM_FORMAT_XRGB2101010, DRM_FORMAT_ARGB2101010, { 32, { 22, 8 }, { 12, 8 }, { 2, 8 } } },
	{ DRM_FORMAT_XBGR2101010, DRM_FORMAT_ABGR2101010, { 32, { 2, 8 }, { 12, 8 }, { 22, 8 } } },
	{ DRM_FORMAT_RGB888, 0, { 24, { 16, 8 }, { 8, 8 }, { 0, 8 } } },
	{ DRM_FORMAT_BGR888, 0, { 24, { 0, 8 }, { 8, 8 }, { 16, 8 } } },
	{ DRM_FORMAT_RGB565, 0, rgb565 },
	{ DRM_FORMAT_BGR565, 0, { 16, { 0, 5 }, { 5, 6 }, { 11, 5 } } },
	{ DRM_FORMAT_XRGB1555, DRM_FORMAT_ARGB1555, { 16, { 10, 5 }, { 5, 5 }, { 0, 5 } } },
	{ DRM_FORMAT_R8, 0, gray8 },
};

static std::string modifier_name(u64 modifier)
{
	const std::unique_ptr<char, void (*)(void *)> name(drmGetFormatModifierName(modifier),
							   std::free);

	return name ? name.get() : fmt::format("modifier {:#x}", modifier);
}

namespace {

/* A framebuffer's description. Each query makes new handles, which must be closed. */
struct drm_framebuffer : drm_mode_fb_cmd2 {
	explicit drm_framebuffer(int fd) : drm_mode_fb_cmd2{}, card(fd) {}
	drm_framebuffer(const drm_framebuffer &) = delete;
	drm_framebuffer &operator=(const drm_framebuffer &) = delete;
	~drm_framebuffer()
	{
		for (const u32 *handle = handles; handle < std::end(handles); handle++)
			if (*handle && std::find(std::cbegin(handles), handle, *handle) == handle)
				drmCloseBufferHandle(card, *handle);
	}

	int card;
};

/* The primary plane of a CRTC. Samples use bare ioctls, since libdrm's getters allocate. */
class drm_source final : public mirror_source {
public:
	explicit drm_source(const source_settings &settings)
		: mirror_source(settings.sample), path_(settings.path),
		  connector_(settings.connector)
	{
	}

private:
	/* Connectors are moved between CRTCs and put to sleep rarely. */
	static constexpr milliseconds review_interval = 1s;

	/* A framebuffer's id is reused at once. What identifies its memory is not, while mapped. */
	struct buffer {
		std::pair<bool, u64> identity;
		mapping memory;
		bool used = false;
	};

	scan_out locate() override;
	void forget() override;
	void review();
	bool query(drm_mode_crtc &crtc, drm_framebuffer &fb) const;
	pixel_format format_of(const drm_framebuffer &fb) const;
	const u8 *map(const drm_framebuffer &fb);

	const std::string path_;
	const std::string connector_;
	drm_card card_;
	drm_output output_;
	time_point next_review_;
	std::vector<buffer> buffers_;
};

void drm_source::forget()
{
	/* A mapping holds the card open too. */
	buffers_.clear();
	card_.close();
	output_ = {};
	next_review_ = {};
}

void drm_source::review()
{
	const std::string before = output_.name;

	if (card_.should_close())
		forget();
	output_ = card_.find(path_, connector_);
	/* A mapping keeps its buffer's memory from being freed. */
	std::erase_if(buffers_, [&](const buffer &b) { return !b.used || output_.name != before; });
	for (buffer &kept : buffers_)
		kept.used = false;
	next_review_ = now() + review_interval;
}

bool drm_source::query(drm_mode_crtc &crtc, drm_framebuffer &fb) const
{
	crtc = { .crtc_id = output_.crtc };
	if (drmIoctl(output_.card, DRM_IOCTL_MODE_GETCRTC, &crtc) < 0 || !crtc.mode_valid)
		return false;
	fb.card = output_.card;
	fb.fb_id = crtc.fb_id;
	return drmIoctl(output_.card, DRM_IOCTL_MODE_GETFB2,
			static_cast<drm_mode_fb_cmd2 *>(&fb)) == 0;
}

pixel_format drm_source::format_of(const drm_framebuffer &fb) const
{
	if (fb.flags & DRM_MODE_FB_MODIFIERS && fb.modifier[0] != DRM_FORMAT_MOD_LINEAR)
		fail("{} scans out a tiled or compressed buffer ({}); have the compositor "
		     "use linear ones, as wlroots does with WLR_DRM_NO_MODIFIERS=1",
		     output_.name, modifier_name(fb.modifier[0]));
	for (const auto &known : drm_formats)
		if (fb.pixel_format == known.opaque || fb.pixel_format == known.with_alpha)
			return known.format;
	fail("{} scans out the format {}; have it use an RGB one, such as XR24", output_.name,
	     std::string_view(reinterpret_cast<const char *>(&fb.pixel_format), 4));
}

const u8 *drm_source::map(const drm_framebuffer &fb)
{
	const std::size_t length = fb.offsets[0] + std::size_t{ fb.pitches[0] } * fb.height;
	drm_mode_map_dumb dumb = { .handle = fb.handles[0] };
	unique_fd exported;
	struct stat st = {};

	/* A buffer that another device made can be mapped only as a dma-buf. */
	if (drmIoctl(fb.card, DRM_IOCTL_MODE_MAP_DUMB, &dumb) < 0) {
		int fd = -1;

		drmPrimeHandleToFD(fb.card, fb.handles[0], DRM_CLOEXEC, &fd);
		exported.reset(fd);
		if (!exported || fstat(fd, &st) < 0)
			fail_errno(errno, "cannot export the buffer of {}", output_.name);
		for (const u64 edge : { DMA_BUF_SYNC_START, DMA_BUF_SYNC_END }) {
			dma_buf_sync sync = { edge | DMA_BUF_SYNC_READ };

			drmIoctl(fd, DMA_BUF_IOCTL_SYNC, &sync);
		}
	}

	const std::pair<bool, u64> identity(exported, exported ? st.st_ino : dumb.offset);
	auto found = std::ranges::find(buffers_, identity, &buffer::identity);

	if (found == buffers_.end())
		found = buffers_.insert(found, { identity });
	if (found->memory.size() < length) {
		found->memory = exported ? mapping(exported.get(), length, PROT_READ)
					 : mapping(fb.card, length, PROT_READ, dumb.offset);
		if (!found->memory)
			fail_errno(errno, "cannot map the buffer of {}", output_.name);
	}
	found->used = true;
	return found->memory.data() + fb.offsets[0];
}

mirror_source::scan_out drm_source::locate()
{
	drm_mode_crtc crtc = {};
	drm_framebuffer fb(output_.card);

	/* A flip can remove the framebuffer between the two ioctls of a query. */
	if (now() >= next_review_ || !query(crtc, fb)) {
		review();
		if (!query(crtc, fb))
			fail("{} is inactive; waiting for a mode to be set", output_.name);
	}
	if (!fb.handles[0])
		fail("reading {} needs the capability CAP_SYS_ADMIN; enable the drm.conf drop-in, "
		     "see glassd(8), or mirror the console with `type: fbdev`",
		     output_.name);
	if (crtc.x >= fb.width || crtc.y >= fb.height)
		fail("{} shows nothing of its buffer; waiting for a mode to be set", output_.name);

	const pixel_format format = format_of(fb);

	return { { map(fb) + std::size_t{ crtc.y } * fb.pitches[0] + crtc.x * format.bits / 8,
		   std::min<int>(crtc.mode.hdisplay, fb.width - crtc.x),
		   std::min<int>(crtc.mode.vdisplay, fb.height - crtc.y),
		   static_cast<int>(fb.pitches[0]), format },
		 output_.asleep };
}

} // namespace

std::unique_ptr<source> open_drm_source(const source_settings &settings)
{
	return std::make_unique<drm_source>(settings);
}

} // namespace glassd
