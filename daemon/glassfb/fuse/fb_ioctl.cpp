// SPDX-License-Identifier: MIT
#include "glassfb/fuse/fb_ioctl.h"

#include <sys/uio.h>

#include <cstring>
#include <thread>

#include "base/log.h"

namespace glassd {

namespace {

/* The two structures that hold pointers, for callers whose `long` is a Word. */
template <typename Word>
struct user_fix {
	char id[16];
	Word smem_start;
	u32 smem_len, type, type_aux, visual;
	u16 xpanstep, ypanstep, ywrapstep;
	u32 line_length;
	Word mmio_start;
	u32 mmio_len, accel;
	u16 capabilities, reserved[2];
};

template <typename Word>
struct user_cmap {
	u32 start, len;
	Word colours[3];
	Word transp;
};

static_assert(sizeof(user_fix<unsigned long>) == sizeof(fb_fix_screeninfo));
static_assert(sizeof(user_cmap<unsigned long>) == sizeof(fb_cmap));

enum class toward { us, caller };

} // namespace

static int copy_user(const ioctl_call &call, toward way, std::uintptr_t address, void *ours,
		     std::size_t length)
{
	static std::atomic_flag warned;
	const iovec local = { ours, length };
	const iovec remote = { reinterpret_cast<void *>(address), length };
	const auto copy = way == toward::us ? process_vm_readv : process_vm_writev;
	const ssize_t copied = call.thread > 0 ? copy(call.thread, &local, 1, &remote, 1, 0) : -1;

	if (std::cmp_equal(copied, length))
		return 0;
	if (copied >= 0 || (call.thread > 0 && errno == EFAULT))
		return -EFAULT;
	if (!warned.test_and_set())
		log_warning("cannot reach the memory of a client to answer its ioctl; run glassfb "
			    "with CAP_SYS_PTRACE, in the client's PID namespace or one above it");
	return -EPERM;
}

template <typename Struct>
static int copy_argument(const ioctl_call &call, toward way, Struct &ours)
{
	return copy_user(call, way, call.argument, &ours, sizeof(ours));
}

template <typename Word>
static int get_fix(const framebuffer &fb, const ioctl_call &call)
{
	const fb_fix_screeninfo fix = fix_info(fb.mode(), fb.length());
	user_fix<Word> out;

	/* The padding goes to the caller too. */
	std::memset(&out, 0, sizeof(out));
	std::memcpy(out.id, fix.id, sizeof(out.id));
	out.smem_len = fix.smem_len;
	out.type = fix.type;
	out.visual = fix.visual;
	out.ypanstep = fix.ypanstep;
	out.line_length = fix.line_length;
	return copy_argument(call, toward::caller, out);
}

template <typename Word>
static int copy_cmap(framebuffer &fb, const ioctl_call &call, toward way)
{
	user_cmap<Word> cmap = {};
	colour_map colours = fb.colours();
	const u32 entries = colours[0].size();

	if (const int failure = copy_argument(call, toward::us, cmap))
		return failure;
	if (cmap.start >= entries || !cmap.len)
		return -EINVAL;

	const u32 count = std::min(cmap.len, entries - cmap.start);
	for (std::size_t colour = 0; colour < colours.size(); colour++)
		if (const int failure =
			    copy_user(call, way, cmap.colours[colour], &colours[colour][cmap.start],
				      count * sizeof(u16)))
			return failure;
	if (way == toward::us)
		fb.set_colours(colours, cmap.start, count);
	return 0;
}

static int change_var(framebuffer &fb, const ioctl_call &call)
{
	fb_var_screeninfo var = {};

	if (const int failure = copy_argument(call, toward::us, var))
		return failure;
	if (const int failure = call.command == FBIOPAN_DISPLAY ? fb.pan(var) : fb.set_var(var))
		return failure;
	return copy_argument(call, toward::caller, var);
}

/* The glass has no such moment. A steady beat paces the clients that ask. */
static int wait_for_vsync()
{
	constexpr nanoseconds period = nanoseconds(1s) / vsync_rate;

	std::this_thread::sleep_for(period - now().time_since_epoch() % period);
	return 0;
}

bool ioctl_can_block(unsigned command)
{
	switch (command) {
	case FBIOGET_VSCREENINFO:
	case FBIOPUT_VSCREENINFO:
	case FBIOGET_FSCREENINFO:
	case FBIOGETCMAP:
	case FBIOPUTCMAP:
	case FBIOPAN_DISPLAY:
	case FBIO_WAITFORVSYNC:
		return true;
	default:
		return false;
	}
}

int fb_ioctl(framebuffer &fb, const ioctl_call &call)
{
	switch (call.command) {
	case FBIOGET_VSCREENINFO: {
		fb_var_screeninfo var = var_info(fb.mode());

		return copy_argument(call, toward::caller, var);
	}
	case FBIOPUT_VSCREENINFO:
	case FBIOPAN_DISPLAY:
		return change_var(fb, call);
	case FBIOGET_FSCREENINFO:
		return call.compat ? get_fix<u32>(fb, call) : get_fix<unsigned long>(fb, call);
	case FBIOGETCMAP:
	case FBIOPUTCMAP: {
		const toward way = call.command == FBIOPUTCMAP ? toward::us : toward::caller;

		return call.compat ? copy_cmap<u32>(fb, call, way)
				   : copy_cmap<unsigned long>(fb, call, way);
	}
	case FBIO_WAITFORVSYNC:
		return wait_for_vsync();
	case FBIOBLANK:
		if (call.argument > FB_BLANK_POWERDOWN)
			return -EINVAL;
		fb.blank(call.argument != FB_BLANK_UNBLANK);
		return 0;
	default:
		return -ENOTTY;
	}
}

} // namespace glassd
