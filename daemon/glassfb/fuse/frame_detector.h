// SPDX-License-Identifier: MIT
#pragma once

#include "fb/frame_end.h"

namespace glassd {

/* Bytes of a screen, from `begin` up to but without `end`. */
struct byte_range {
	std::size_t begin = 0;
	std::size_t end = 0;
};

/* Gathers the signs of a frame's end from where and when a screen is written. */
class frame_detector {
public:
	explicit frame_detector(std::size_t screen) : screen_(screen) {}

	/* Whether this write starts the same drawing over, so that the one before it is done. */
	bool starts_over(byte_range write, time_point now) const;

	/* True if the write completes a sweep of the whole screen, downwards or upwards. */
	bool add(byte_range write, u64 writer, time_point now);
	void writer_left(u64 writer);

	/* When to take what has been written as finished; nothing if nothing has. */
	std::optional<time_point> deadline() const
	{
		return end_.deadline(
			{ .sweeping = sweeping_, .writer_stays = writer_.has_value() });
	}

	void reset() { end_.finish(); }

private:
	std::size_t screen_;
	frame_end end_{ source_type::virtual_fb };
	std::size_t first_offset_ = 0;
	byte_range run_;	    /* the latest writes that touch one another */
	bool sweeping_ = false;	    /* all writes so far are one run, from the top or the bottom */
	std::optional<u64> writer_; /* of the last write, until it leaves */
};

} // namespace glassd
