// SPDX-License-Identifier: MIT
#include "panel/record_file.h"

#include <fcntl.h>
#include <sys/statvfs.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "base/error.h"
#include "base/file.h"
#include "base/host_files.h"
#include "base/log.h"
#include "base/unique_fd.h"

namespace glassd {

std::string record_place::file_name(const std::string &panel) const
{
	return panel + (simulated ? ".simulated.state" : ".state");
}

/* An overlay shows the record beneath it again at each boot, but is another file system. */
static std::string file_system_of(const std::string &folder)
{
	struct statfs kind = {};
	struct statvfs instance = {};

	statfs(folder.c_str(), &kind);
	statvfs(folder.c_str(), &instance);
	return fmt::format("{:x}:{:x}", static_cast<u32>(kind.f_type), instance.f_fsid);
}

static std::optional<glass_record> read_record(const std::string &path, const model &module = {})
{
	std::error_code ignored;

	if (!std::filesystem::is_regular_file(path, ignored))
		return std::nullopt;
	return parse_record(read_file(path, max_record_size), *module.facts().formats[0],
			    module.palette);
}

record_file::record_file(const record_place &place, const panel_settings &panel)
	: module_(panel.module), folder_(place.folder),
	  path_(folder_ + "/" + place.file_name(panel.name)),
	  stale_mark_(place.run_folder + "/" + place.file_name(panel.name) + ".stale"),
	  settings_(checksum(drive_settings(panel))), driven_with_(settings_)
{
}

doubt record_file::judge(const glass_record &record) const
{
	if (driven_with_ != settings_)
		return doubt::other_settings;
	if (access(stale_mark_.c_str(), F_OK) == 0)
		return doubt::missed_refresh;
	if (record.seal == glass_record::sealed_anywhere || record.seal == file_system_of(folder_))
		return doubt::none;
	return doubt::missed_refresh;
}

std::optional<record_file::content> record_file::load()
{
	try {
		const frame blank = module_.blank_frame();
		const std::optional<glass_record> record = read_record(path_, module_);

		if (!record)
			return std::nullopt;
		if (record->model != module_.name || record->picture.extent() != blank.extent() ||
		    record->picture.format != blank.format)
			fail("it is of another model, {}", record->model);
		/* It may have missed any number of refreshes. */
		if (access(folder_.c_str(), W_OK) < 0)
			fail_errno(errno, "it cannot be kept up to date");
		if (record->settings)
			driven_with_ = record->settings;
		return content{ *record, judge(*record) };
	} catch (const error &failure) {
		log_warning("ignoring the state file {}: {}; the next picture is driven in full",
			    path_, failure.what());
		return std::nullopt;
	}
}

bool record_file::write(glass_record record, const std::string &seal)
{
	std::error_code ignored;

	record.settings = driven_with_;
	record.seal = seal;
	try {
		std::filesystem::create_directories(folder_, ignored);
		replace_file(path_, format_record(record));
		unlink(stale_mark_.c_str());
		failing_ = false;
	} catch (const error &failure) {
		if (!failing_)
			log_warning("{}; a restart will not know what the glass shows until "
				    "`state_dir` can be written",
				    failure.what());
		failing_ = true;
	}
	return !failing_;
}

void record_file::save(const glass_record &record)
{
	driven_with_ = settings_;
	if (write(record, glass_record::unsealed))
		return;
	/* No record is better than one of a picture that is gone. */
	if (unlink(path_.c_str()) < 0 && errno != ENOENT)
		unique_fd(open(stale_mark_.c_str(), O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0644))
			.reset();
}

void record_file::amend(const glass_record &record, bool sealed)
{
	write(record, sealed ? file_system_of(folder_) : glass_record::unsealed);
}

/* A file that is no record, or cannot be written, gets its warning when a panel loads it. */
static void unseal(const std::string &path)
{
	try {
		std::optional<glass_record> record = read_record(path);

		if (!record || record->seal == glass_record::unsealed)
			return;
		record->seal = glass_record::unsealed;
		replace_file(path, format_record(*record));
	} catch (const error &) {
		return;
	}
}

void unseal_other_records(const record_place &place, const std::vector<panel_settings> &panels)
{
	for (const std::string &name : host_files().names(place.folder)) {
		const auto is_own = [&](const panel_settings &panel) {
			return panel.module.facts().bistable() &&
			       name == place.file_name(panel.name);
		};

		if (name.ends_with(".state") &&
		    name.ends_with(".simulated.state") == place.simulated &&
		    std::ranges::none_of(panels, is_own))
			unseal(place.folder + "/" + name);
	}
}

} // namespace glassd
