// SPDX-License-Identifier: MIT
#pragma once

#include <fcntl.h>

#include <string>

#include "base/unique_fd.h"
#include "glassfb/place.h"
#include "image/screen_layout.h"

namespace glassd {

/* The node in /dev of a device in sysfs. Throws if something else has its name. */
std::string node_of(const std::string &folder);

/* Whether /dev/fbN is a display of some glassfb's. */
bool is_our_framebuffer(int number);

void set_access(const std::string &path, file_access access);

/*
 * A display's /dev/fbN, used as a client would. Each call but holds() may wait for the display.
 *
 * It is open only during a call. See unplugging_may_spin(): whoever closes it last may never
 * return.
 */
class fb_node {
public:
	explicit fb_node(std::string path);

	unique_fd open(int access = O_RDONLY) const;
	bool control(unsigned long command, void *argument) const;

	int number() const;
	const std::string &path() const { return path_; }
	const screen_layout &layout() const { return layout_; }

	/* Whether a KMS client has the card, so that this memory is not what is shown. */
	bool overruled() const;

	/* Whether these are the pixels of the node, opened as `file`, as the kernel sends them. */
	bool holds(int file, const screen_layout &layout, byte_span pixels) const;

	/* Has the kernel send the whole screen, unless overruled. It also ends any blanking. */
	void resend() const;

	/* `rows` are those of the area, without padding, in the node's format or in rgb565. */
	bool store(rect area, byte_span rows) const;

private:
	std::string path_;
	screen_layout layout_;
};

} // namespace glassd
