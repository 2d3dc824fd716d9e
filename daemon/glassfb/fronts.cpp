// SPDX-License-Identifier: MIT
#include "glassfb/fronts.h"

#include <algorithm>
#include <filesystem>

#include "base/log.h"
#include "glassfb/kernel/main_card.h"

namespace glassd {

static bool is_kernel(const display_settings &wanted)
{
	return wanted.source.type == source_type::kernel;
}

static std::size_t screen_bytes(const source_settings &source)
{
	return screen_layout{ source.extent, source.format }.bytes();
}

/* Fills in what depends on the host. Throws if there is no such owner or group. */
static display_settings on_this_host(display_settings wanted)
{
	wanted.access = access_of(wanted.source);
	wanted.needs = is_kernel(wanted) ? needs_of(wanted.source, wanted.access)
					 : capability(CAP_SYS_ADMIN) | capability(CAP_SYS_PTRACE);
	return wanted;
}

static std::optional<display_settings> if_possible(const display_settings &wanted)
{
	try {
		return on_this_host(wanted);
	} catch (const config_error &) {
		return std::nullopt;
	}
}

fronts::served_file::served_file(const display_settings &wanted, const std::string &origin)
	: source(wanted.source), access(wanted.access),
	  mount(source.path, origin, access.owner != geteuid() || access.group != getegid(),
		screen_bytes(source))
{
	file.emplace(source, access, mount.take_connection());
	log_info("serving {}: {}x{}, {} bits a pixel", source.path, source.extent.width,
		 source.extent.height, source.format.bits);
}

bool fronts::served_file::suits(const source_settings &settings) const
{
	return settings.type == source.type && settings.extent == source.extent &&
	       settings.format == source.format && settings.buffers == source.buffers &&
	       file->connected() && mount.in_place();
}

fronts::fronts(std::string config_path, std::function<void(framebuffer &)> withdrawing)
	: config_path_(std::move(config_path)), withdrawing_(std::move(withdrawing))
{
}

fronts::source_map fronts::sources_of(const config &settings)
{
	source_map sources;

	for (const panel_settings &panel : settings.panels) {
		if (!panel.source.served())
			continue;

		display_settings &wanted = sources[panel.source.path];

		wanted.source = panel.source;
		wanted.narrow = (wanted.narrow || wanted.panels.empty()) &&
				panel.module.in_colour() && panel.source.format == rgb565;
		wanted.has_greys |= panel.greys > 2;
		wanted.has_red |= panel.module.shows_red();
		wanted.panels.push_back(panel.name);
		wanted.max_fps = std::max(wanted.max_fps, panel.max_fps);
	}
	return sources;
}

display_settings fronts::resolve(display_settings wanted) const
{
	wanted = on_this_host(std::move(wanted));
	if (wanted.needs & given_up_)
		fail("{} needs a capability that glassfb has given up; restart glassfb, which "
		     "unplugs the other displays for a moment: systemctl restart glassfb",
		     wanted.source.path);
	return wanted;
}

void fronts::withdraw_unsuited()
{
	std::erase_if(files_, [this](const auto &entry) {
		const auto wanted = wanted_.find(entry.first);

		if (wanted != wanted_.end() && entry.second.suits(wanted->second.source))
			return false;
		withdrawing_(entry.second.file->contents());
		return true;
	});
	std::erase_if(displays_, [this](const auto &entry) {
		const auto found = wanted_.find(entry.first);
		const auto wanted =
			found == wanted_.end() ? std::nullopt : if_possible(found->second);

		return !wanted || !is_kernel(*wanted) || !entry.second.suits(*wanted);
	});
}

void fronts::serve(const display_settings &wanted)
{
	const std::string &path = wanted.source.path;

	if (!is_kernel(wanted)) {
		served_file &served = files_.try_emplace(path, wanted, config_path_).first->second;

		if (std::exchange(served.access, wanted.access) != wanted.access)
			served.file->set_access(wanted.access);
	} else if (display *running = find_display(path)) {
		running->adjust(wanted);
	} else {
		make_way(path, screen_bytes(wanted.source));
		if (displays_.empty())
			await_main_card();
		load_display_modules();
		displays_.try_emplace(path, wanted);
	}
}

void fronts::try_to_serve(const display_settings &wanted)
{
	const std::string &path = wanted.source.path;

	try {
		serve(resolve(wanted));
		refusals_.erase(path);
	} catch (const error &failure) {
		if (refusals_[path].reason != failure.what())
			log_error("{}", failure.what());
		refusals_[path] = { std::current_exception(), failure.what(),
				    dynamic_cast<const config_error *>(&failure) != nullptr };
	}
}

void fronts::apply(const config &settings, bool all_or_none)
{
	source_map sources = sources_of(settings);
	file_map added;

	/* All that a faulty file can make fail comes first, and undoes itself. */
	for (const auto &[path, source] : sources) {
		if (!all_or_none || refusals_.contains(path))
			continue;

		const display_settings wanted = resolve(source);

		if (files_.contains(path) || displays_.contains(path))
			continue;
		if (is_kernel(wanted))
			make_way(path, screen_bytes(wanted.source));
		else
			added.try_emplace(path, wanted, config_path_);
	}

	wanted_ = std::move(sources);
	withdraw_unsuited();
	files_.merge(added);
	refusals_.clear();
	for (const auto &[path, wanted] : wanted_)
		try_to_serve(wanted);
}

void fronts::check_any_served(const config &settings) const
{
	const auto refused = [this](const panel_settings &panel) {
		return refusals_.contains(panel.source.path);
	};

	if (!refusals_.empty() && std::ranges::all_of(settings.panels, refused))
		std::rethrow_exception(refusals_.begin()->second.failure);
}

void fronts::await_displays(time_point deadline) const
{
	for (const auto &[path, each] : displays_)
		each.await(deadline);
}

/* With no source at all, it keeps them: the first reload after an installation may need any. */
void fronts::shed_capabilities(const config &settings)
{
	if (wanted_.empty())
		return;

	capabilities needs =
		needed_to_access(config_path_, R_OK) |
		needed_to_access(std::filesystem::path(settings.fb_socket).parent_path(),
				 W_OK | X_OK);

	for (const auto &[path, source] : wanted_) {
		if (!is_kernel(source))
			return;
		if (const auto wanted = if_possible(source))
			needs |= wanted->needs;
	}
	given_up_ |= held_capabilities() & ~needs;
	keep_only(needs);
}

bool fronts::should_restart_for(const config &settings) const
{
	bool lacks = false;

	for (const auto &[path, source] : sources_of(settings)) {
		const auto wanted = if_possible(source);
		const auto running = displays_.find(path);

		if (!wanted)
			return false;
		if (running != displays_.end() && is_kernel(*wanted) &&
		    running->second.suits(*wanted))
			return false;
		lacks |= (wanted->needs & given_up_) != 0;
	}
	return lacks;
}

framebuffer *fronts::find_file(std::string_view key)
{
	for (auto &[path, served] : files_)
		if (std::ranges::equal(key, served.file->contents().key()))
			return &served.file->contents();
	return nullptr;
}

display *fronts::find_display(const std::string &path)
{
	const auto found = displays_.find(path);

	return found == displays_.end() ? nullptr : &found->second;
}

std::string fronts::refusal(const std::string &path)
{
	if (refusals_.contains(path) && refusals_[path].in_the_way)
		try_to_serve(wanted_.at(path));
	return refusals_.contains(path) ? refusals_[path].reason : "";
}

} // namespace glassd
