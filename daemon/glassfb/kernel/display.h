// SPDX-License-Identifier: MIT
#pragma once

#include <condition_variable>

#include "glassfb/kernel/relay.h"

namespace glassd {

/* A kernel source: a thread that plugs it in, keeps it so, and tries again after a failure. */
class display {
public:
	/* Waits for its port, so that the kernel numbers displays alike at each start. */
	explicit display(display_settings settings);
	~display();
	display(const display &) = delete;

	/* Whether it is plugged in, or about to be, and can change to these settings as it is. */
	bool suits(const display_settings &settings) const;
	void adjust(const display_settings &settings);

	/* Until it is plugged in or has failed. */
	void await(time_point deadline) const;

	/* Takes over a glassd that has asked to watch, or tells it why not. */
	void watch(unique_fd socket);

private:
	void run();
	void serve();
	void note_fault(const std::string &reason);

	const doorbell news_;	   /* from the link */
	const doorbell interrupt_; /* from the server */

	mutable std::mutex lock_;
	mutable std::condition_variable changed_;
	display_settings settings_;
	std::vector<relay::watcher> newcomers_;
	std::string fault_;
	bool has_port_ = false;
	bool plugged_ = false;
	bool stopping_ = false;

	std::thread thread_;
};

/* What a display needs beyond being root. */
capabilities needs_of(const source_settings &source, file_access access);

} // namespace glassd
