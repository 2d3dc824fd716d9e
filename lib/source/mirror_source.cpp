// SPDX-License-Identifier: MIT
#include "source/mirror_source.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/error.h"
#include "image/screen_layout.h"
#include "source/fault_guard.h"

namespace glassd {

static constexpr milliseconds mirror_retry = 500ms;

/* Each row of a still screen is read this often, which leaves time to show it within 300 ms. */
static constexpr milliseconds mirror_sweep = 270ms;

/* Above 2 KiB glibc copies by `rep movsb`, which can be slow: see docs/performance.md. */
static std::size_t piece_of(std::size_t length)
{
	return (length - 1) / (length / 2048 + 1) + 1;
}

/* Reads every nth row, in turn. With n at 8, as by default, one sample finds a changed glyph. */
bool mirror_source::stirs(const pixel_view &screen)
{
	const int step = std::clamp<int>(mirror_sweep / period_, 1, screen.height);
	const std::size_t length = row_.size();
	/* In pieces, the fetching of the screen overlaps that of the copy. */
	const std::size_t piece = piece_of(length);

	phase_ = (phase_ + 1) % step;
	for (std::size_t y = phase_; std::cmp_less(y, screen.height); y += step) {
		for (std::size_t x = 0; x < length; x += piece) {
			const std::size_t count = std::min(piece, length - x);

			std::memcpy(row_.data(), screen.data + y * screen.stride + x, count);
			if (std::memcmp(row_.data(), &pixels_[y * length + x], count) != 0)
				return true;
		}
	}
	return false;
}

/* Returns what has changed. */
rect mirror_source::copy(const pixel_view &screen)
{
	const std::size_t length = row_.size();
	const std::size_t piece = piece_of(length);
	rect changed;

	for (int y = 0; y < screen.height; y++) {
		const u8 *from = screen.data + std::ptrdiff_t{ y } * screen.stride;
		u8 *kept = &pixels_[y * length];
		u8 *to = y < changed.bottom() ? kept : row_.data();

		for (std::size_t x = 0; x < length; x += piece)
			std::memcpy(to + x, from + x, std::min(piece, length - x));
		if (to == kept || !compare_row(layout_, y, kept, to, changed))
			continue;
		std::memcpy(kept, to, length);
		/* In a film or a scroll the next rows differ too; comparing doubles the cost. */
		if (changed.width == screen.width)
			changed.height = std::min(changed.height + 31, screen.height - changed.y);
	}
	return changed;
}

bool mirror_source::follow(const scan_out &screen, bool whole)
{
	const screen_layout layout{ { screen.view.width, screen.view.height }, screen.view.format };
	const bool anew = layout != layout_ || !state_.drawn;
	const bool first = scanned_ == nullptr;
	const bool flipped = screen.view.data != scanned_;
	const bool switched = screen.blanked != state_.blanked;
	damage changed;

	layout_ = layout;
	scanned_ = screen.view.data;
	pixels_.resize(layout.bytes());
	row_.resize(layout.stride());
	/* Once any row differs all are read, so that the panel gets no mixture of two frames. */
	if (whole || anew || flipped || layout.bytes() <= small_screen || stirs(screen.view))
		changed = copy(screen.view);
	if (anew || screen.recoloured)
		changed = damage::all();

	damage_.add(changed);
	state_ = { .view = screen.view,
		   .blanked = screen.blanked,
		   .drawn = true,
		   .drawings = state_.drawings + (!first && !changed.empty()) };
	state_.view.data = pixels_.data();
	state_.view.stride = layout.stride();
	return !changed.empty() || switched;
}

bool mirror_source::look(bool whole)
{
	try {
		const fault_guard guard;
		const bool changed = follow(locate(), whole);

		if (guard.tripped())
			fail("the mirrored display's memory has gone; waiting for it to return");
		wakeup_.every(period_);
		return changed;
	} catch (const error &failure) {
		const bool changed = state_.problem != failure.what();

		state_ = { .drawings = state_.drawings, .problem = failure.what() };
		forget();
		wakeup_.every(mirror_retry);
		return changed;
	}
}

} // namespace glassd
