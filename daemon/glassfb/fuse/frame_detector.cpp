// SPDX-License-Identifier: MIT
#include "glassfb/fuse/frame_detector.h"

#include <algorithm>

namespace glassd {

/* Any sooner, a second write to one place is a drawing over its own background. */
static constexpr milliseconds shortest_frame = 5ms;

bool frame_detector::starts_over(byte_range write, time_point now) const
{
	return end_.begun() && write.begin == first_offset_ && now - end_.last() >= shortest_frame;
}

bool frame_detector::add(byte_range write, u64 writer, time_point now)
{
	if (!end_.begun()) {
		first_offset_ = write.begin;
		run_ = write;
		sweeping_ = write.begin == 0 || write.end == screen_;
	} else if (write.begin == run_.end || write.end == run_.begin) {
		run_ = { std::min(run_.begin, write.begin), std::max(run_.end, write.end) };
	} else {
		run_ = write;
		sweeping_ = false;
	}
	end_.note(now);
	writer_ = writer;
	return run_.begin == 0 && run_.end == screen_;
}

void frame_detector::writer_left(u64 writer)
{
	if (writer == writer_)
		writer_.reset();
}

} // namespace glassd
