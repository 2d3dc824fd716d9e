// SPDX-License-Identifier: MIT
#pragma once

/* Where the kernel's framebuffer console is. Any display's thread may call. */

#include <optional>
#include <string>
#include <vector>

#include "glassfb/kernel/fb_node.h"
#include "image/console_cells.h"

namespace glassd {

/* How the console looks, as bytes that can wait in a file. */
std::string console_looks();

/* After a killed glassfb. A console without a monitor has no looks to restore. */
void restore_console_looks(const std::string &looks);

/* The console takes the first framebuffer unasked. Sends it away, and tells if it was there. */
bool keep_console_off(const fb_node &fb);

/* If the console had nowhere to go, gives it a framebuffer that has come since, such as HDMI's. */
void rehouse_console(const fb_node &any);

/* The console is on this framebuffer for as long as this lives. */
class borrowed_console {
public:
	borrowed_console(const fb_node &fb, std::string looks);
	~borrowed_console();
	borrowed_console(const borrowed_console &) = delete;

	/* The kernel gives it to each new primary framebuffer, such as a late vc4's. */
	void take_again();

	/* Nothing while a program has the console in graphics mode. */
	std::optional<console_style> style() const;

private:
	void gather();

	const fb_node &fb_;
	const std::string looks_;
	std::vector<int> homes_; /* of each virtual console; -1 where it had none */
};

} // namespace glassd
