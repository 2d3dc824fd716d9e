// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include "image/damage.h"
#include "image/screen_layout.h"

namespace glassd {

/* The frame that a source shows, and room to read the next one into. */
class screen_copy {
public:
	/* How long a wiped screen waits for the picture that usually follows it. */
	static constexpr milliseconds wipe_hold = 50ms;

	/* What each new frame changes is added to `changed`. */
	explicit screen_copy(damage &changed) : changed_(&changed) {}

	/* Fill this, then call show() or offer(), or neither to discard it. */
	std::span<u8> next(const screen_layout &layout);
	bool next_differs() const;

	/* Each tells whether the shown frame changed. offer() holds a wiped screen back. */
	bool show();
	bool offer(time_point now);

	/* The last frame is held back, and should be offered again soon. */
	bool holding() const { return held_since_.has_value(); }

	byte_span bytes() const { return shown_.pixels; }
	pixel_view view() const { return shown_.layout.view_on(shown_.pixels.data()); }

private:
	struct screen {
		screen_layout layout;
		std::vector<u8> pixels;

		bool plain() const;
	};

	screen shown_;
	screen next_;
	std::optional<time_point> held_since_;
	damage *changed_;
};

/* Into a screen in memory, of which `rows` is the first that the picture has. */
void paint_picture(u8 *rows, const screen_layout &layout, const image &picture, int left);

/* Writes a picture into the screen at `offset` in a file. False if it does not fit there. */
bool store_picture(int fd, std::size_t offset, const screen_layout &layout, const image &picture,
		   point corner);

} // namespace glassd
