// SPDX-License-Identifier: MIT
#pragma once

#include <csignal>

namespace glassd {

/*
 * To touch a mapping whose device has gone raises SIGBUS. While a guard lives, its thread finds
 * zeros there instead. The mapping is then spoilt, and must be made anew.
 */
class fault_guard {
public:
	fault_guard();
	~fault_guard();
	fault_guard(const fault_guard &) = delete;

	bool tripped() const { return tripped_; }

private:
	static void on_fault(int number, siginfo_t *fault, void *);

	volatile std::sig_atomic_t tripped_ = false;
};

} // namespace glassd
