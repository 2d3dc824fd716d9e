// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <string>

#include "base/mapping.h"
#include "fb/protocol.h"
#include "source/source.h"

namespace glassd {

/* A kernel source, with glassfb's end of its socket and mailbox: it needs neither root nor gud. */
class mock_display {
public:
	mock_display(const std::string &socket_path, const screen_layout &layout);

	/* The first posts areas of a screen as glassfb does, and the second has the source take
	 * them. */
	void post(const u8 *screen, const damage &areas);
	source &take();

private:
	std::unique_ptr<source> source_;
	unique_fd link_;
	mapping memory_;
	display_mailbox *mailbox_ = nullptr;
	display_status status_;
};

} // namespace glassd
