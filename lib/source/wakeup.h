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

	/* Until that descriptor is closed. */
	void watch(int fd);

	/* For one that is always readable, and stirs with news. stirred() takes the news. */
	void watch_stirring(int fd);
	bool stirred(int fd);

	/* Zero stops the timer. every() leaves it running if it has that period already. */
	void every(nanoseconds period);
	void restart(nanoseconds period);

	/* Whether the timer has run out since the last call. */
	bool expired();

private:
	void add(int fd, u32 events);

	unique_fd poll_;
	unique_fd timer_;
	nanoseconds period_ = 0ns;
};

} // namespace glassd
