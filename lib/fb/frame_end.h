// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include "model/source_settings.h"

namespace glassd {

/* No client tells when its frame is finished. This decides it for all, and reads no clock. */
class frame_end {
public:
	/* What a source has seen of the frame so far. */
	struct signs {
		bool complete = false; /* it is known to be */
		bool sweeping = false; /* all of it is one run of rows, from an edge */
		bool writer_stays = false;
		bool written = true; /* and not only flushed by the kernel */
	};

	explicit frame_end(source_type type) : type_(type) {}

	/* Some of a frame has come. */
	void note(time_point now);
	bool begun() const { return first_.has_value(); }
	time_point last() const { return last_; }

	/* When to take the frame as finished; nothing if none has begun. */
	std::optional<time_point> deadline(const signs &seen) const;
	void finish() { first_.reset(); }

	/* Likewise, and a writer that never pauses for long gets shorter frames from now on. */
	void finish_written(time_point now);

private:
	source_type type_;
	std::optional<time_point> first_;
	time_point last_;
	time_point animated_until_;
};

} // namespace glassd
