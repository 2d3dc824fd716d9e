// SPDX-License-Identifier: MIT
#include "sim/epaper_glass.h"

#include <algorithm>

#include "base/error.h"

namespace glassd::sim {

u8 *bytes_in(dot_mask &dots)
{
	return reinterpret_cast<u8 *>(&dots[0]);
}

epaper_glass::epaper_glass(size dots, bool has_red, u32 seed)
	: size_(dots), has_red_(has_red), every_dot_((stride() * dots.height + 7) / 8),
	  white_(no_dot()), red_(no_dot()), grey_(no_dot())
{
	noise random(seed);
	u8 *row = bytes_in(every_dot_);

	for (int y = 0; y < size_.height; y++, row += stride()) {
		std::fill_n(row, stride(), 0xff);
		row[stride() - 1] <<= 8 * stride() - size_.width;
	}
	std::generate_n(bytes_in(white_), stride() * size_.height,
			[&] { return random.below(256); });
}

/* Gives `shade` to the pixels of the dots that are set. */
static void paint_dots(dot_mask dots, u8 shade, int width, std::span<u8> pixels)
{
	const u8 *bits = bytes_in(dots);
	u8 *const end = pixels.data() + pixels.size();

	if (dots.max() == 0)
		return;
	for (u8 *row = pixels.data(); row < end; row += width, bits += (width + 7) / 8)
		for (int x = 0; x < width; x++)
			row[x] |= (bits[x >> 3] >> (7 - (x & 7)) & 1) * shade;
}

image epaper_glass::picture() const
{
	image seen(size_.width, size_.height, 0, has_red_ ? colours::grey_red : colours::grey);

	paint_dots(white_ & ~red_ & ~grey_, 255, size_.width, seen.greys());
	paint_dots(grey_, 128, size_.width, seen.greys());
	if (has_red_)
		paint_dots(red_ & ~grey_, 255, size_.width, seen.reds());
	return seen;
}

void epaper_glass::set_picture(const image &picture)
{
	const auto bright_in = [&](byte_span pixels) {
		dot_mask dots = no_dot();
		u8 *bits = bytes_in(dots);
		const u8 *const end = pixels.data() + pixels.size();

		for (const u8 *row = pixels.data(); row < end; row += size_.width, bits += stride())
			for (int x = 0; x < size_.width; x++)
				bits[x >> 3] |= (row[x] & 0x80) >> (x & 7);
		return dots;
	};

	if (picture.width != size_.width || picture.height != size_.height)
		fail("a picture of {}x{} does not fit glass of {}x{}", picture.width,
		     picture.height, size_.width, size_.height);
	white_ = bright_in(picture.greys());
	red_ = has_red_ ? bright_in(picture.reds()) : no_dot();
	grey_ = no_dot();
}

bool epaper_glass::suits(const ink_change &change) const
{
	return dot_mask(((change.was_white ^ white_) | grey_) & change.area).max() == 0;
}

static dot_mask moved_by(const ink_change &change)
{
	return change.partial ? dot_mask(change.area & (change.white ^ change.was_white))
			      : change.area;
}

void epaper_glass::apply(const ink_change &change)
{
	const dot_mask moved = moved_by(change);

	/* The other dots get a weak push, which shows where they are not as the chip was told. */
	grey_ = (grey_ | (change.area & (change.white ^ white_))) & ~moved;
	white_ = (white_ & ~moved) | (change.white & moved);
	if (has_red_)
		red_ = (red_ & ~moved) | (change.red & moved);
}

void epaper_glass::spoil(const ink_change &change)
{
	grey_ |= moved_by(change);
}

} // namespace glassd::sim
