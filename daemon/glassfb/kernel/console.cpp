// SPDX-License-Identifier: MIT
#include "glassfb/kernel/console.h"

#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/ioctl.h>

#include <cstring>
#include <mutex>

#include "base/error.h"
#include "base/log.h"
#include "glassfb/kernel/vhci.h"
#include "glassfb/waiting.h"

namespace glassd {

namespace {

/* The glyphs follow it. */
struct saved_looks {
	u32 blinks = 1;
	u32 width = 0;
	u32 height = 0;
	u32 glyphs = 0;
};

constexpr u32 glyph_rows = 32; /* whatever the height, for KD_FONT_OP_GET and _SET */
constexpr const char *blink_switch = "/sys/class/graphics/fbcon/cursor_blink";

std::mutex console_lock;
int console_panel = -1;	       /* our framebuffer that is meant to have it */
bool console_homeless = false; /* we have unbound it */

} // namespace

static std::string fbcon_bind_switch()
{
	for (int driver = 0; driver < 16; driver++) {
		const std::string folder = fmt::format("/sys/class/vtconsole/vtcon{}/", driver);

		if (host_files().text(folder + "name").ends_with("frame buffer device"))
			return folder + "bind";
	}
	return {};
}

static bool fbcon_bound()
{
	return host_files().text(fbcon_bind_switch()) == "1";
}

/* Any framebuffer's node takes these two. Virtual consoles count from 1. */
static int home_of(const fb_node &any, int vt)
{
	fb_con2fbmap map = { static_cast<u32>(vt) };

	return any.control(FBIOGET_CON2FBMAP, &map) ? static_cast<int>(map.framebuffer) : -1;
}

static void move_vt(const fb_node &any, int vt, int home)
{
	fb_con2fbmap map = { static_cast<u32>(vt), static_cast<u32>(home) };

	any.control(FBIOPUT_CON2FBMAP, &map);
}

/* A move binds the console, unless the kernel's map says that it is there already. */
static bool bind_fbcon(const fb_node &any, int home)
{
	move_vt(any, 1, home);
	if (!fbcon_bound() && home_of(any, 1) == home)
		write_attribute(fbcon_bind_switch(), "1");
	return fbcon_bound();
}

static bool is_foreign(int number)
{
	const std::string folder = fmt::format("/sys/class/graphics/fb{}", number);

	return access(folder.c_str(), F_OK) == 0 && !is_our_framebuffer(number);
}

static int first_foreign()
{
	for (int number = 0; number < FB_MAX; number++)
		if (is_foreign(number))
			return number;
	return -1;
}

static bool evict_console(const fb_node &fb, const std::vector<int> &homes)
{
	const int refuge = console_panel >= 0 ? console_panel : first_foreign();
	bool found = false;

	if (!fbcon_bound())
		return false;
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++) {
		if (home_of(fb, vt) != fb.number())
			continue;

		const int home =
			!homes.empty() && is_foreign(homes[vt - 1]) ? homes[vt - 1] : refuge;

		found = true;
		if (home < 0) {
			console_homeless = write_attribute(fbcon_bind_switch(), "0");
			if (!console_homeless)
				log_warning("cannot take the console off {}: {}", fb.path(),
					    errno_text(errno));
			break;
		}
		move_vt(fb, vt, home);
	}
	return found;
}

/* 0 is the one in front. */
static bool font_operation(int vt, console_font_op &operation)
{
	const unique_fd tty(open(fmt::format("/dev/tty{}", vt).c_str(),
				 O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));

	return tty && ioctl(tty.get(), KDFONTOP, &operation) == 0;
}

/* To open a virtual console would make it. Those made later copy the font of the one in front. */
static bool set_fonts(const console_font_op &operation)
{
	bool any = false;

	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++) {
		console_font_op copy = operation;

		if (access(fmt::format("/sys/class/vc/vcs{}", vt).c_str(), F_OK) == 0)
			any |= font_operation(vt, copy);
	}
	return any;
}

/* One of the kernel's own. Few kernels have 6x8, but those of Debian and the Pi have the others. */
static bool set_font_for(size extent)
{
	const auto use = [](std::string name) {
		return set_fonts({ .op = KD_FONT_OP_SET_DEFAULT,
				   .data = reinterpret_cast<u8 *>(name.data()) });
	};

	if (extent.width >= 320 && extent.height >= 240)
		return use("VGA8x16");
	return use("6x8") || use("VGA8x8");
}

std::string console_looks()
{
	const std::lock_guard guard(console_lock);
	std::string glyphs(512 * glyph_rows * 4, '\0');
	console_font_op font = { KD_FONT_OP_GET, 0,   32,
				 glyph_rows,	 512, reinterpret_cast<u8 *>(glyphs.data()) };
	saved_looks looks;

	/* On a panel, it has only just come, and has no looks that anyone chose. */
	if (fbcon_bound() && first_foreign() >= 0) {
		/* Under a desktop, the one in front gives no font, and no cursor blinks. */
		if (font_operation(0, font))
			looks = { host_files().text(blink_switch) != "0", font.width, font.height,
				  font.charcount };
		else if (font_operation(1, font))
			looks = { true, font.width, font.height, font.charcount };
	}
	glyphs.resize(looks.glyphs * glyph_rows * ((looks.width + 7) / 8));
	return std::string(reinterpret_cast<const char *>(&looks), sizeof(looks)) + glyphs;
}

/* The console must be on a framebuffer: to set a font without one crashes the kernel. */
static void apply_looks(const std::string &looks)
{
	saved_looks saved;

	if (looks.size() < sizeof(saved))
		return;
	std::memcpy(static_cast<void *>(&saved), looks.data(), sizeof(saved));

	std::vector<u8> glyphs(looks.begin() + sizeof(saved), looks.end());

	if (saved.blinks)
		write_attribute(blink_switch, "1");
	if (!saved.glyphs)
		set_fonts({ .op = KD_FONT_OP_SET_DEFAULT });
	else if (glyphs.size() == u64{ saved.glyphs } * glyph_rows * ((saved.width + 7) / 8))
		set_fonts({ KD_FONT_OP_SET, 0, saved.width, saved.height, saved.glyphs,
			    glyphs.data() });
}

void restore_console_looks(const std::string &looks)
{
	if (first_foreign() >= 0)
		apply_looks(looks);
}

bool keep_console_off(const fb_node &fb)
{
	const std::lock_guard guard(console_lock);

	return evict_console(fb, {});
}

void rehouse_console(const fb_node &any)
{
	const std::lock_guard guard(console_lock);

	/* The node comes a little before the console knows of the framebuffer. */
	if (const int home = first_foreign(); console_homeless && home >= 0)
		console_homeless =
			!comes_true(2s, [&] { return fbcon_bound() || bind_fbcon(any, home); });
}

borrowed_console::borrowed_console(const fb_node &fb, std::string looks)
	: fb_(fb), looks_(std::move(looks)), homes_(MAX_NR_CONSOLES, -1)
{
	const std::lock_guard guard(console_lock);

	/* With no other driver to fall back on, fbcon stays bound after its last framebuffer. */
	const auto housed = [&] { return fbcon_bound() && home_of(fb, 1) >= 0; };

	if (!housed())
		bind_fbcon(fb, fb.number());
	if (!housed()) {
		log_warning(
			"cannot put the console on {}, as this kernel has no framebuffer console",
			fb.path());
		return;
	}
	console_panel = fb.number();
	console_homeless = false;

	/* The font first, so that the move cuts off as little text as it can. */
	if (!set_font_for(fb.layout().extent))
		log_warning("cannot set a font for the console on {}; choose one with setfont(8)",
			    fb.path());
	gather();
}

void borrowed_console::take_again()
{
	const std::lock_guard guard(console_lock);

	if (console_panel >= 0)
		gather();
}

/* Opening the node waits until the kernel has done with any framebuffer that is being added. */
void borrowed_console::gather()
{
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++) {
		const int home = home_of(fb_, vt);
		const bool foreign = is_foreign(home);

		if (foreign)
			homes_[vt - 1] = home;
		/* One stays behind. If we are killed, the kernel sends the others after it. */
		if (!foreign || vt < MAX_NR_CONSOLES)
			move_vt(fb_, vt, fb_.number());
	}
	/* Bistable glass would refresh for ever, and other glass never rest. */
	if (!write_attribute(blink_switch, "0"))
		log_warning("cannot stop the console's cursor blinking: {}", errno_text(errno));
}

std::optional<console_style> borrowed_console::style() const
{
	console_font_op font = { .op = KD_FONT_OP_GET, .width = 32, .height = glyph_rows };
	u16 red[16], green[16], blue[16];
	fb_cmap colours = { 0, std::size(red), red, green, blue, nullptr };

	/* A console in graphics mode gives no font. */
	if (!font_operation(0, font) || !fb_.control(FBIOGETCMAP, &colours))
		return std::nullopt;

	console_style style = { { static_cast<int>(font.width), static_cast<int>(font.height) } };

	for (std::size_t i = 0; i < style.palette.size(); i++)
		style.palette[i] = (red[i] >> 8) << 16 | (green[i] >> 8) << 8 | blue[i] >> 8;
	return style;
}

borrowed_console::~borrowed_console()
{
	const std::lock_guard guard(console_lock);

	if (std::exchange(console_panel, -1) < 0)
		return;
	/* It takes its looks only while it is on a framebuffer, and a font only if that fits. */
	if (first_foreign() >= 0)
		evict_console(fb_, homes_);
	apply_looks(looks_);
	evict_console(fb_, homes_);
}

} // namespace glassd
