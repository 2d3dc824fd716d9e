// SPDX-License-Identifier: MIT
#pragma once

#include "image/frame.h"
#include "plan/addressing.h"
#include "plan/boxes.h"
#include "plan/script.h"

namespace glassd {

/*
 * Keeps a copy of a controller's RAM and address registers, and finds a cheap way from there to
 * each new frame: over start lines, windows, spans and boxes. It allocates only when it is made.
 */
class planner {
public:
	planner(const addressing &rules, const bus_costs &costs, const frame &shape);

	/* What to send. The planner takes it as sent; if that fails, forget() or plan_again(). */
	const script &plan(const frame &picture);

	/* One page of the RAM that the last plan was to leave, with every address that it needs. */
	const script &plan_again(int page);
	int pages() const { return pages_; }

	/* Trusts nothing in the chip. The next plan rewrites it all, without moving the picture. */
	void forget();

	/* After commands of the driver's own, which may have moved the pointer or the window. */
	void forget_addresses();

private:
	static constexpr int max_chips = 4;

	/* One way to show the frame, and the chips' registers after it. */
	struct option {
		script bytes;
		std::array<cursor, max_chips> after;
		int start_line = 0;
		int cost = 0;
	};

	struct candidate {
		int least_cost, start_line;

		auto operator<=>(const candidate &) const = default;
	};

	void shift_down(const frame &picture, int rows);
	void lay_out(const frame &picture, int start_line, std::vector<u8> &out);
	void find_changes();
	void try_start_line(const frame &picture, int start_line);
	void try_changes(int start_line);
	void try_window(int start_line, int begin, int end);
	void try_boxes(int start_line, std::span<const ram_box> boxes);
	void weigh_trial(int start_line);
	void find_candidates(const frame &picture);

	addressing rules_;
	bus_costs costs_;
	int width_;
	int pages_; /* of RAM, which may be taller than the glass */

	bool known_ = false;
	int start_line_ = 0;
	std::vector<u8> ram_; /* the glass's columns only */
	std::array<cursor, max_chips> cursors_;

	option best_;
	option trial_;
	std::vector<u8> shifted_;
	std::vector<u8> target_;
	std::vector<page_span> changes_;
	std::vector<ram_box> boxes_;
	std::vector<candidate> candidates_;
	std::vector<thread_of_bytes> threads_;
	script unwoven_;
};

} // namespace glassd
