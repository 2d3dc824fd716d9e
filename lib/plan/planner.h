// SPDX-License-Identifier: MIT
#pragma once

#include "image/frame.h"
#include "plan/script.h"

namespace glassd {

/* Knows what a controller's RAM holds, and finds a cheap way from there to each new frame. */
class planner {
public:
	virtual ~planner() = default;

	/*
	 * What to send for a frame that differs from the last only within `changed`. The planner
	 * takes it as sent; if that fails, forget() or plan_again().
	 */
	virtual const script &plan(const frame &picture, const damage &changed) = 0;

	/* One part of the RAM that the last plan was to leave, with every address that it needs. */
	virtual const script &plan_again(int part) = 0;
	virtual int parts() const = 0;

	/* Trusts nothing in the chip. The next plan rewrites it all, without moving the picture. */
	virtual void forget() = 0;

	/* After commands of the driver's own, which may have moved the pointer or the window. */
	virtual void forget_addresses() = 0;
};

} // namespace glassd
