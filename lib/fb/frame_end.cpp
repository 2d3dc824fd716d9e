// SPDX-License-Identifier: MIT
#include "fb/frame_end.h"

namespace glassd {

/* A frame is over after a pause, or at the latest so long after it began. */
struct frame_limits {
	milliseconds pause, most;
};

static constexpr frame_limits of_flushes = { 8ms, 100ms }; /* the console, KMS and mappings */
static constexpr frame_limits of_sweep = { 200ms, 2s }; /* the rest may be coming through a pipe */
static constexpr frame_limits of_file = { 10ms, 100ms };
static constexpr frame_limits of_patches = { 30ms, 100ms };
static constexpr frame_limits of_steps = { 30ms, 2s }; /* a script that runs dd for each row */
static constexpr frame_limits of_kernel_writes = { 30ms, 500ms };
static constexpr frame_limits of_animation = { 4ms, 100ms };

void frame_end::note(time_point now)
{
	first_ = first_.value_or(now);
	last_ = now;
}

std::optional<time_point> frame_end::deadline(const signs &seen) const
{
	frame_limits limits;

	if (!first_)
		return std::nullopt;
	if (seen.complete)
		return last_;

	if (!seen.written)
		limits = of_flushes;
	else if (seen.sweeping && seen.writer_stays)
		limits = of_sweep;
	else if (type_ == source_type::file)
		limits = of_file;
	else if (type_ == source_type::virtual_fb)
		limits = seen.sweeping ? of_steps : of_patches;
	else
		limits = *first_ < animated_until_ ? of_animation : of_kernel_writes;
	return std::min(last_ + limits.pause, *first_ + limits.most);
}

void frame_end::finish_written(time_point now)
{
	const auto [pause, most] = of_kernel_writes;

	if (first_ && (*first_ < animated_until_ || last_ + pause > *first_ + most))
		animated_until_ = now + pause;
	finish();
}

} // namespace glassd
