// SPDX-License-Identifier: MIT
#pragma once

#include "sim/epaper_chip.h"
#include "sim/epaper_glass.h"

namespace glassd::sim {

/* One plane of RAM, and its address counter. */
struct ram_plane {
	std::vector<u8> bits;
	std::vector<u8> written; /* FF for each byte that the host has set */
	int x = 0;		 /* in bytes */
	int y = 0;
};

/* Where in RAM the glass's top left dot is, and which way its rows and columns run from there. */
struct ram_view {
	int column = 0;
	int row = 0;
	bool leftwards = false;
	bool upwards = false;
};

/* A controller of mono or red e-paper, whose RAM is two planes of a bit a dot. */
class two_plane_chip : public epaper_chip {
public:
	image glass() const final { return glass_.picture(); }
	void set_glass(const image &picture) final;
	u64 partial_drives() const final { return partial_drives_; }

protected:
	two_plane_chip(const model &module, size ram, const epaper_facts &facts, u32 seed);

	void lose_ram() final;

	/* The view of a chip whose first source and gate have these places in RAM. */
	ram_view bonded(ram_view first) const;
	dot_mask sample(const std::vector<u8> &ram, const ram_view &view) const;

	/* Remarks if the host has not set all of it that `area` shows. */
	dot_mask read_plane(const ram_plane &plane, u8 opcode, const ram_view &view,
			    const dot_mask &area);

	/* Checks and counts a refresh, moves the planes as it does, and gives its time. */
	microseconds begin_drive(const ink_change &change, epaper_quirks::planes usual);

	const int ram_stride_;
	const int ram_rows_;
	epaper_glass glass_;
	ram_plane new_, old_;

private:
	void end_drive(bool whole) final;
	void check_pulse(microseconds low) final;

	std::vector<u8> junk_;
	ink_change change_; /* of the last refresh to begin */
	u64 partial_drives_ = 0;
	std::optional<int> partials_in_a_row_; /* unset before the first full refresh */
};

} // namespace glassd::sim
