// SPDX-License-Identifier: MIT
#include "sim/two_plane_chip.h"

#include <algorithm>
#include <utility>

namespace glassd::sim {

/* Our own figure. */
static constexpr microseconds longest_safe_reset = 5ms;

/* Good Display asks for a full refresh after five or six. */
static constexpr int most_partials_in_a_row = 6;

two_plane_chip::two_plane_chip(const model &module, size ram, const epaper_facts &facts, u32 seed)
	: epaper_chip(module, facts), ram_stride_(ram.width / 8), ram_rows_(ram.height),
	  glass_({ module.width, module.height }, module.has_red_ink(), ~seed),
	  junk_(ram_stride_ * ram_rows_)
{
	noise random(seed);

	std::ranges::generate(junk_, [&] { return random.below(256); });
}

void two_plane_chip::check_pulse(microseconds low)
{
	if (low > longest_safe_reset)
		remark("RST was low for over 5 ms, which cuts the supply of older HATs");
}

void two_plane_chip::lose_ram()
{
	for (ram_plane *plane : { &new_, &old_ }) {
		std::rotate(junk_.begin(), junk_.begin() + 1, junk_.end());
		plane->bits = junk_;
		plane->written.assign(junk_.size(), 0);
	}
}

void two_plane_chip::set_glass(const image &picture)
{
	glass_.set_picture(picture);
	partials_in_a_row_.reset();
}

ram_view two_plane_chip::bonded(ram_view first) const
{
	const int source = module_.column_offset + (module_.flip_columns ? module_.width - 1 : 0);
	const int gate = module_.flip_rows ? module_.height - 1 : 0;

	return { .column = first.column + (first.leftwards ? -source : source),
		 .row = first.row + (first.upwards ? -gate : gate),
		 .leftwards = first.leftwards != module_.flip_columns,
		 .upwards = first.upwards != module_.flip_rows };
}

/* Dots beyond the RAM are clear. */
dot_mask two_plane_chip::sample(const std::vector<u8> &ram, const ram_view &view) const
{
	const int stride = glass_.stride();
	const bool whole_bytes = !view.leftwards && view.column >= 0 && view.column % 8 == 0 &&
				 view.column / 8 + stride <= ram_stride_;
	dot_mask dots = glass_.no_dot();
	u8 *out = bytes_in(dots);

	for (int y = 0; y < module_.height; y++, out += stride) {
		const int row = view.row + (view.upwards ? -y : y);

		if (row < 0 || row >= ram_rows_)
			continue;

		const u8 *in = &ram[row * ram_stride_];
		if (whole_bytes) {
			std::copy_n(in + view.column / 8, stride, out);
			continue;
		}
		for (int x = 0; x < module_.width; x++) {
			const int column = view.column + (view.leftwards ? -x : x);

			if (column >= 0 && column < 8 * ram_stride_)
				out[x / 8] |= (in[column / 8] << column % 8 & 0x80) >> x % 8;
		}
	}
	return dots;
}

dot_mask two_plane_chip::read_plane(const ram_plane &plane, u8 opcode, const ram_view &view,
				    const dot_mask &area)
{
	if (dot_mask(area & ~sample(plane.written, view)).max() != 0)
		remark("a refresh shows RAM of plane {:02X} that was never written, or was lost",
		       opcode);
	return sample(plane.bits, view);
}

microseconds two_plane_chip::begin_drive(const ink_change &change, epaper_quirks::planes usual)
{
	using planes = epaper_quirks::planes;
	const planes moves = quirks.ram == planes::usual ? usual : quirks.ram;
	const microseconds full_time = count_drive();

	change_ = change;
	if (loses_ram())
		lose_ram();

	if (!change.partial) {
		partials_in_a_row_ = 0;
		return full_time;
	}

	partial_drives_++;
	if (!partials_in_a_row_)
		remark("a partial refresh before any full one");
	else if (!glass_.suits(change))
		remark("a partial refresh whose old plane is not what the glass shows");
	if (partials_in_a_row_ && ++*partials_in_a_row_ == most_partials_in_a_row + 1)
		remark("more than {} partial refreshes in a row leave ghosts",
		       most_partials_in_a_row);

	if (moves == planes::swap)
		std::swap(new_, old_);
	else if (moves == planes::copy)
		old_ = new_;
	/* Glass without a partial waveform of its own can still be sent one. */
	return std::max<microseconds>(module_.bistable().drive.partial_time, 200ms);
}

void two_plane_chip::end_drive(bool whole)
{
	if (whole)
		glass_.apply(change_);
	else
		glass_.spoil(change_);
}

} // namespace glassd::sim
