// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "image/screen_layout.h"
#include "source/source.h"

namespace glassd {

/*
 * A display that the kernel has. Nothing tells of its changes, so it is sampled. Its memory may be
 * uncached, so that is read only by memcpy, in short pieces, and the view is a copy.
 */
class mirror_source : public source {
public:
	bool dispatch() override { return wakeup_.expired() && look(false); }
	bool capture() override { return look(true); }
	bool draw(const image &, point, bool) override { return false; }

	/* A sample, or with `whole` a capture. */
	bool look(bool whole);

protected:
	/* A screen of up to so many bytes is cheap enough to read whole at each sample. */
	static constexpr std::size_t small_screen = 512 << 10;

	explicit mirror_source(milliseconds period) : period_(period) {}

	struct scan_out {
		pixel_view view;
		bool blanked = false;
		bool recoloured = false; /* the palette has changed */
	};

	/* Where the screen is now. Throws the problem. */
	virtual scan_out locate() = 0;

	/* After a problem: lets go of what the next sample should find anew. */
	virtual void forget() = 0;

private:
	bool stirs(const pixel_view &screen);
	rect copy(const pixel_view &screen);
	bool follow(const scan_out &screen, bool whole);

	milliseconds period_;
	screen_layout layout_;
	std::vector<u8> pixels_;
	std::vector<u8> row_;
	const u8 *scanned_ = nullptr;
	int phase_ = 0;
};

} // namespace glassd
