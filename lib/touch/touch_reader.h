// SPDX-License-Identifier: MIT
#pragma once

#include "base/doorbell.h"
#include "loop/worker.h"
#include "model/touch_settings.h"
#include "touch/touch_map.h"

namespace glassd {

class touch_screen;

/*
 * Reads a panel's touches on a thread, which sleeps until the chip's interrupt, and hands them to
 * glassfb's input device. A failure is its problem(), and never the panel's.
 */
class touch_reader {
public:
	struct settings {
		std::string panel;
		touch_settings sheet;
		std::string fb_socket;
	};

	/* Called from the loop as a touch begins and while it lasts. True: it only wakes the panel.
	 */
	using waker = std::function<bool()>;

	touch_reader(loop &events, settings given, waker wake);
	~touch_reader() { nudge_->ring(); }

	/* It starts with the first. Another size of source makes another input device. */
	void set_map(const touch_map &map);

	bool working() const { return working_; }
	const std::string &problem() const { return problem_; }

private:
	void step();
	void finish(const error *failure);

	const settings settings_;
	const waker wake_;
	const std::shared_ptr<doorbell> nudge_ = std::make_shared<doorbell>();
	std::optional<touch_map> map_;
	std::shared_ptr<touch_screen> screen_;
	bool working_ = false;
	std::string problem_;
	milliseconds pause_{};
	timer retry_;
	worker thread_;
};

} // namespace glassd
