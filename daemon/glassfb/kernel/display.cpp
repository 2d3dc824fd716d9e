// SPDX-License-Identifier: MIT
#include "glassfb/kernel/display.h"

#include <algorithm>
#include <filesystem>

#include "base/error.h"
#include "base/log.h"

namespace glassd {

static constexpr seconds first_pause = 1s;
static constexpr seconds longest_pause = 30s;

capabilities needs_of(const source_settings &source, file_access access)
{
	capabilities needs =
		needed_to_access(std::filesystem::path(source.path).parent_path(), W_OK | X_OK);
	const bool owner = access.owner == geteuid();
	const bool member = access.group == getegid() || group_member(access.group);

	if (!owner || !member)
		needs |= capability(CAP_CHOWN);
	if (~access.mode & (owner ? 0600 : member ? 0060 : 0006))
		needs |= capability(CAP_DAC_OVERRIDE);
	/* A virtual console belongs to whoever is logged in on it. */
	if (source.console)
		needs |= capability(CAP_SYS_TTY_CONFIG) | capability(CAP_DAC_OVERRIDE);
	return needs;
}

display::display(display_settings settings)
	: settings_(std::move(settings)), thread_([this] { run(); })
{
	std::unique_lock guard(lock_);

	changed_.wait_for(guard, 2s, [this] { return has_port_ || !fault_.empty(); });
}

display::~display()
{
	{
		const std::lock_guard guard(lock_);

		stopping_ = true;
	}
	changed_.notify_all();
	interrupt_.ring();
	thread_.join();
}

bool display::suits(const display_settings &settings) const
{
	const std::lock_guard guard(lock_);
	const source_settings &now = settings_.source;
	const source_settings &next = settings.source;

	return fault_.empty() && now.extent == next.extent && now.format == next.format &&
	       now.console == next.console && settings_.narrow == settings.narrow &&
	       !(settings.needs & ~settings_.needs);
}

void display::adjust(const display_settings &settings)
{
	const std::lock_guard guard(lock_);

	settings_.access = settings.access;
	settings_.panels = settings.panels;
	settings_.max_fps = settings.max_fps;
	settings_.has_greys = settings.has_greys;
	settings_.has_red = settings.has_red;
	interrupt_.ring();
}

void display::await(time_point deadline) const
{
	std::unique_lock guard(lock_);

	changed_.wait_until(guard, deadline, [this] { return plugged_ || !fault_.empty(); });
}

void display::watch(unique_fd socket)
{
	const std::lock_guard guard(lock_);
	const int rights = rights_of_peer(socket.get(), settings_.access);

	if (!(rights & R_OK)) {
		send_packet(socket.get(), fb_message::refused,
			    fmt::format("no permission to read {}; give it a group that glassd's "
					"user is in",
					settings_.source.path));
	} else if (plugged_) {
		newcomers_.push_back({ std::move(socket), (rights & W_OK) != 0 });
		interrupt_.ring();
	} else if (fault_.empty()) {
		send_packet(socket.get(), fb_message::failed,
			    "waiting for the kernel to take it up");
	} else {
		send_packet(socket.get(), fb_message::refused, fault_);
	}
}

void display::serve()
{
	std::unique_lock guard(lock_);
	const display_settings settings = settings_;

	guard.unlock();
	keep_only(settings.needs);

	plug plugged(settings, news_, [this] {
		const std::lock_guard waiting(lock_);

		has_port_ = true;
		changed_.notify_all();
		if (stopping_)
			fail("glassfb is stopping");
	});
	relay frames(plugged, settings.source);

	log_info("serving {}: {}x{}, as {} and {}", settings.source.path,
		 settings.source.extent.width, settings.source.extent.height, plugged.fb().path(),
		 plugged.card());
	for (guard.lock(); !stopping_; guard.lock()) {
		interrupt_.clear();
		plugged_ = true;
		fault_.clear();
		changed_.notify_all();
		plugged.adjust(settings_);
		for (relay::watcher &newcomer : std::exchange(newcomers_, {}))
			frames.watch(std::move(newcomer));
		guard.unlock();
		frames.run(news_, interrupt_);
	}
	guard.unlock();
}

/* To come unplugged is no fault, until it cannot be plugged in again. */
void display::note_fault(const std::string &reason)
{
	const std::string &path = settings_.source.path;
	const std::string fault = fmt::format("no display for {}: {}", path, reason);

	newcomers_.clear();
	if (std::exchange(plugged_, false))
		log_warning("{}: {}; plugging it in again", path, reason);
	else if (!stopping_ && std::exchange(fault_, fault) != fault)
		log_error("{}", fault);
	changed_.notify_all();
}

void display::run()
{
	for (seconds pause = first_pause;; pause = std::min(2 * pause, longest_pause)) {
		try {
			return serve();
		} catch (const std::exception &failure) {
			std::unique_lock guard(lock_);

			if (plugged_)
				pause = first_pause;
			note_fault(failure.what());
			if (changed_.wait_for(guard, pause, [this] { return stopping_; }))
				return;
		}
	}
}

} // namespace glassd
