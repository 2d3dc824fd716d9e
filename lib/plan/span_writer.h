// SPDX-License-Identifier: MIT
#pragma once

#include "plan/addressing.h"
#include "plan/script.h"

namespace glassd {

/* The glass's columns of one chip's RAM. */
struct ram_view {
	const u8 *bytes;
	int stride;
	int width;
	int pages;
};

/*
 * Writes spans of one chip's RAM, in ascending order, for the least bus time.
 *
 * Between two spans it either writes on through the gap, or sets those address fields that differ.
 * Where the pointer stands after a span does not depend on how it got there, so choosing the
 * cheapest way across each gap makes the whole plan the cheapest.
 */
class span_writer {
public:
	/* `places`, if given, gets a copy of each byte for weave(). */
	span_writer(const addressing &rules, const bus_costs &costs, ram_view target, u8 chip_mask,
		    cursor &at, script &out, thread_of_bytes *places = nullptr)
		: rules_(rules), costs_(costs), target_(target), mask_(chip_mask), at_(at),
		  out_(out), places_(places)
	{
	}

	void set_start_line(int line);

	/* Comes before the first write. Columns are the glass's, here and below. */
	void set_window(int begin, int end);
	void open_window() { set_window(-rules_.offset, rules_.columns - rules_.offset); }

	void write(int page, int begin, int end);

	/* Instead of all that, under window_rule::ranges. */
	void write_box(const ram_box &box);

private:
	struct place {
		int page;
		int column; /* in RAM */
	};

	place step(place from, int count) const;
	int distance_to(place to) const;
	int move_length(place from, place to) const;
	void move(place to);
	void data(int count);
	void fields(const address_register &reg, int from, int to, bool whole, int order);
	void emit(u8 command, int order);

	const addressing &rules_;
	const bus_costs &costs_;
	ram_view target_;
	u8 mask_;
	cursor &at_;
	script &out_;
	thread_of_bytes *places_;
};

} // namespace glassd
