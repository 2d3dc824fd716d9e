// SPDX-License-Identifier: MIT
#include "glassfb/kernel/plug.h"

#include <sys/inotify.h>
#include <sys/socket.h>

#include "base/error.h"
#include "base/log.h"
#include "fb/host.h"
#include "glassfb/kernel/keeper.h"

namespace glassd {

plug::plug(const display_settings &settings, const doorbell &news,
	   const std::function<void()> &check)
	: inotify_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC))
{
	const source_settings &source = settings.source;
	const screen_layout layout = { source.extent, source.format };
	int ends[2];

	if (!inotify_ || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0)
		fail_errno(errno, "cannot make a socket and a watch");

	unique_fd ours(ends[0]);
	unique_fd hosts(ends[1]);

	make_way(source.path, layout.bytes());
	link_.emplace(std::move(ours), gud_device(layout, settings.panels.front(), settings.narrow),
		      settings.max_fps, news);
	link_->set_hurry(true);
	devices_ = port_.plug(std::move(hosts), [&] {
		check();
		check_link();
	});
	fb_.emplace(node_of(devices_.fbdev));
	keep_until_shutdown(*fb_);
	card_ = node_of(devices_.card);
	claims_.emplace();

	if (const std::string warning = lost_writes_warning(); !warning.empty())
		log_warning("{}", warning);
	/* In Linux 6.12 the framebuffer ignores the depth that a display prefers. */
	if (fb_->layout().format != source.format && !settings.narrow)
		log_warning(
			"{} has {} bits a pixel, as this kernel gives rgb565 only to KMS clients; "
			"for {}, boot it with video={}:{}x{}-{}",
			source.path, fb_->layout().format.bits, source.format.bits, connector(),
			source.extent.width, source.extent.height, source.format.bits);

	watch("/dev", IN_CREATE);
	place_console(source);
	watch(fb_->path(), IN_MODIFY | IN_CLOSE_WRITE | IN_ATTRIB);
	/* To watch the card itself takes leave to read it, which the service does not have. */
	watch("/dev/dri", IN_ATTRIB);
	/* Without the console, nothing has set a mode yet. */
	fb_->resend();
	link_->set_hurry(false);

	adjust(settings);
	if (resolve_folder(source.path) != fb_->path())
		make_way(source.path, layout.bytes());
	claims_->link_only({ source.path }, fb_->path());
}

plug::~plug()
{
	/* The console draws as it leaves. */
	link_->set_hurry(true);
}

std::string plug::connector() const
{
	return devices_.connector.substr(devices_.connector.rfind("USB-"));
}

void plug::watch(const std::string &path, u32 kinds) const
{
	if (inotify_add_watch(inotify_.get(), path.c_str(), kinds) < 0)
		fail_errno(errno, "cannot watch {}", path);
}

void plug::place_console(const source_settings &source)
{
	if (source.console) {
		const std::string looks = console_looks();

		claims_->note_console(looks);
		console_.emplace(*fb_, looks);
	} else if (keep_console_off(*fb_)) {
		fb_->store(fb_->layout().area(), std::vector<u8>(fb_->layout().bytes()));
	}
}

void plug::follow_new_framebuffer()
{
	if (console_)
		console_->take_again();
	else
		rehouse_console(*fb_);
}

std::optional<console_style> plug::two_tone_console() const
{
	if (!console_ || settings_.has_greys)
		return std::nullopt;

	std::optional<console_style> style = console_->style();

	if (style)
		style->keep_red = settings_.has_red;
	return style;
}

void plug::adjust(const display_settings &settings)
{
	std::vector<std::string> names;

	settings_ = settings;
	apply_access();
	link_->with_state([&](usb_link::state &state) { state.pacer.set_rate(settings.max_fps); });
	names.reserve(settings.panels.size());
	for (const std::string &panel : settings.panels)
		names.push_back(fmt::format("{}/{}", card_link_folder, panel));
	claims_->link_only(names, card_);
}

void plug::apply_access() const
{
	const file_access &access = settings_.access;

	set_access(fb_->path(), access);
	set_access(card_, access);
	if (!devices_.backlight.empty())
		set_access(devices_.backlight + "/brightness",
			   { access.owner, access.group, (access.mode & 0220) | 0444 });
}

plug::events plug::take_events()
{
	alignas(inotify_event) char buffer[4096];
	const ssize_t length = read(inotify_.get(), buffer, sizeof(buffer));
	events seen;

	for (ssize_t at = 0; at < length;) {
		const auto &event = *reinterpret_cast<const inotify_event *>(&buffer[at]);

		if (event.mask & (IN_MODIFY | IN_Q_OVERFLOW))
			seen = { .written = true };
		seen.closed |= (event.mask & IN_CLOSE_WRITE) != 0;
		/* udev gives a node its usual group each time that it is told to add it. */
		if (event.mask & IN_ATTRIB)
			apply_access();
		if (event.mask & IN_CREATE && std::string_view(event.name).starts_with("fb"))
			follow_new_framebuffer();
		at += sizeof(event) + event.len;
	}
	return seen;
}

void plug::check_link()
{
	if (const std::string end = link_->with_state([](auto &state) { return state.end; });
	    !end.empty())
		throw error(end);
}

/*
 * drm_fb_helper_memory_range_to_clip() makes an empty area of a write that lies in one row and
 * reaches its end, so the kernel never sends that. To compare is cheaper than to have all sent.
 * The end of blanking sends all anyway.
 */
void plug::catch_up()
{
	check_link();
	link_->set_hurry(true);

	const unique_fd file = fb_->open();
	const bool behind = link_->with_state([&](const usb_link::state &state) {
		const gud_screen &screen = state.device.screen;

		return !screen.blanked && !fb_->holds(file.get(), screen.layout, screen.pixels);
	});

	if (behind)
		fb_->resend();
	link_->set_hurry(false);
}

} // namespace glassd
