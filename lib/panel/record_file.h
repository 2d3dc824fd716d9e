// SPDX-License-Identifier: MIT
#pragma once

#include "config/config.h"
#include "schedule/bistable_schedule.h"

namespace glassd {

/* Where records are kept. A simulation has its own, so that it cannot spoil those of real glass. */
struct record_place {
	std::string folder;
	std::string run_folder; /* can be written when `folder` cannot, but does not last */
	bool simulated = false;

	std::string file_name(const std::string &panel) const;
};

/*
 * A bistable panel's record on the disk. Whatever goes wrong with it is a warning.
 *
 * Nothing can be noted on a disk that has turned read-only, so the file is unsealed for as long as
 * glassd runs, and sealed at an orderly stop. Only a sealed one cannot have missed a refresh.
 */
class record_file {
public:
	struct content {
		glass_record record;
		doubt why;
	};

	record_file(const record_place &place, const panel_settings &panel);

	/* Nothing if there is no record that can be used for this module. */
	std::optional<content> load();

	/* For a refresh. */
	void save(const glass_record &record);

	/* For the picture that the file has already. */
	void amend(const glass_record &record, bool sealed);

private:
	doubt judge(const glass_record &record) const;
	bool write(glass_record record, const std::string &seal);

	const model &module_;
	const std::string folder_;
	const std::string path_;
	const std::string stale_mark_; /* exists if the file could be neither saved nor removed */
	const u32 settings_;
	u32 driven_with_;
	bool failing_ = false;
};

/* The glass of a panel that is no longer configured may be driven under another name. */
void unseal_other_records(const record_place &place, const std::vector<panel_settings> &panels);

} // namespace glassd
