// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "image/frame.h"
#include "model/model.h"

namespace glassd {

/* What bistable glass shows. It outlives the daemon; docs/bistable.md gives the file's format. */
struct glass_record {
	std::string model;
	frame picture;
	bool complete = false; /* false from a refresh's start to its end */
	int partials = 0;      /* since the last full refresh */
	seconds full_at{};     /* Unix time of that one */
	/* The cold edge of the waveform used, while no real reading has confirmed it. */
	std::optional<celsius> guessed;
	seconds ended_at{}; /* Unix time of the last refresh's end, rounded up */
	int hasty = 0;	    /* refreshes in a row that did not wait for their interval */
	seconds drawn_at{}; /* Unix time at which anyone last drew; 0 if that is unknown */
	std::optional<frame> beneath; /* what should replace `picture`, which has a timed cover */

	u32 settings = 0; /* a checksum of those that it was driven with; 0 if they are unknown */
	/* The file system on which an orderly stop left the record, or one of the words below. */
	std::string seal = unsealed;

	static constexpr const char *unsealed = "no";
	static constexpr const char *sealed_anywhere = "any"; /* as formats 1 and 2 count */

	bool operator==(const glass_record &) const = default;
};

/* The largest colour glass has 800x600 dots, and a record two digits for each. */
inline constexpr std::size_t max_record_size = 1 << 20;

u32 checksum(std::string_view text);

std::string format_record(const glass_record &record);

/*
 * Throws glassd::error if the text is damaged, or of a later format. A picture of colour glass
 * comes in the inks of `palette` or, if that is empty, of known_inks().
 */
glass_record parse_record(std::string_view text, const frame_format &without_red = pages_1bit,
			  const ink_palette &palette = {});

/* One refresh of bistable glass, as the schedule asks for it. */
struct refresh_job {
	glass_record record;	      /* of the glass after it, but not yet `complete` */
	int band = 0;		      /* of the module's drive_range */
	std::optional<frame> shown{}; /* only for a partial refresh: the glass before it */
	milliseconds time{};
};

/* How long a partial refresh would take. Nothing if it would be a full one all the same. */
using partial_timing = std::optional<milliseconds>(const model &module, int band,
						   const frame &shown, const frame &picture);

} // namespace glassd
