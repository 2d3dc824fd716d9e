// SPDX-License-Identifier: MIT
#pragma once

#include "base/unique_fd.h"
#include "base/units.h"

namespace glassd {

/* The one descriptor of a source: readable when its timer, or what it watches, is. */
class wakeup {
public:
	wakeup();

	int fd() const { return poll_.get(); }

	/* Until it is closed. One that `stirs` is always readable, and stirred() takes its news. */
	void watch(int fd, bool stirs = false);
	bool stirred(int fd);

	/* Zero stops the timer. every() leaves it running if it has that period already. */
	void every(nanoseconds period);
	void restart(nanoseconds period);

	/* Whether the timer has run out since the last call. */
	bool expired();

private:
	unique_fd poll_;
	unique_fd timer_;
	nanoseconds period_ = 0ns;
};

} // namespace glassd
