// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <utility>

#include "image/screen_layout.h"

namespace glassd {

/* The frame that a source shows, and room to read the next one into. */
class screen_copy {
public:
	/* How long a wiped screen waits for the picture that usually follows it. */
	static constexpr milliseconds wipe_hold = 50ms;

	/* Fill this, then call show() or offer(), or neither to discard it. */
	std::span<u8> next(const screen_layout &layout);
	bool next_differs() const;

	/* Each tells whether the shown frame changed. offer() holds a wiped screen back. */
	bool show();
	bool offer(time_point now);

	/* What those have changed since the last call, for source_state::damage. */
	std::optional<rect> take_damage() { return std::exchange(damage_, rect{}); }

	/* The last frame is held back, and should be offered again soon. */
	bool holding() const { return held_since_.has_value(); }

	byte_span bytes() const { return shown_.pixels; }
	pixel_view view() const;

private:
	struct frame {
		screen_layout layout;
		std::vector<u8> pixels;

		bool plain() const;
	};

	frame shown_;
	frame next_;
	std::optional<time_point> held_since_;
	std::optional<rect> damage_;
};

/* Writes what fits of a picture to the screen at `offset` in a file. */
bool store_picture(int fd, std::size_t offset, const screen_layout &layout,
		   const grey_image &picture, int x, int y);

} // namespace glassd
