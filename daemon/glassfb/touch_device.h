// SPDX-License-Identifier: MIT
#pragma once

#include "config/config.h"
#include "fb/protocol.h"

namespace glassd {

/*
 * A panel's touch screen, made through uinput. Whoever has /dev/uinput can also type as root on a
 * console, and so glassd has not: it can only move this one contact.
 */
class touch_device {
public:
	/* Throws a fault with its remedy. */
	touch_device(const panel_settings &panel, size extent);

	/* False if the packet is no contact on this screen. */
	bool report(std::string_view body) const;

private:
	unique_fd device_;
	size extent_;
};

/* Before any capability is given up. With udev, to open /dev/uinput loads its module anyway. */
void prepare_touch(const config &settings);

/* Root, the service's user glassd, or whoever runs glassfb. */
bool may_touch(uid_t user);

} // namespace glassd
