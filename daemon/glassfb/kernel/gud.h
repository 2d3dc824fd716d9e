// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "glassfb/kernel/usbip.h"
#include "image/damage.h"
#include "image/screen_layout.h"

namespace glassd {

/* What udev rules know our displays by. */
inline constexpr std::string_view usb_manufacturer = "glassd";

/* What the host has made of a display. */
struct gud_screen {
	screen_layout layout;
	std::vector<u8> pixels;
	damage changed; /* its reader empties it */
	bool blanked = false;
	std::optional<int> brightness; /* in per cent, once it has been changed */
};

/* A Generic USB Display, as in Linux's include/drm/gud.h. It does no I/O. */
class gud_device {
public:
	struct outcome {
		usb_answer answer;
		rect sent;	       /* the request completed this area, changed or not */
		bool switched = false; /* it set the blanking or the brightness */
	};

	/*
	 * It takes the layout's format, and xrgb8888 too unless it is `narrow`. The kernel then
	 * converts for clients of 32 bits, and half as much crosses the link.
	 */
	gud_device(const screen_layout &layout, std::string serial, bool narrow = false);

	/* A faulty request is stalled, and changes nothing. */
	outcome handle(const urb &request);

	/* The longest request that can be right. */
	std::size_t max_length() const;

	gud_screen screen;

private:
	usb_answer standard(const urb &request) const;
	usb_answer get(u8 request) const;
	bool set(u8 request, byte_span data);
	bool check_state(byte_span data);
	bool set_buffer(byte_span data);
	outcome take_pixels(byte_span data);
	void store(const u8 *rows);

	const bool takes_rgb565_;
	const bool takes_xrgb8888_;
	const std::string serial_;
	u8 status_ = 0;
	int checked_brightness_ = 100;

	/* The area that was announced, and those of its bytes that came ahead of the rest. */
	rect area_;
	pixel_format area_format_;
	std::vector<u8> early_;
};

} // namespace glassd
