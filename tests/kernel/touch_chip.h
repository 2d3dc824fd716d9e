// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <vector>

#include "base/units.h"
#include "image/geometry.h"

namespace glassd::rig {

/* An XPT2046, by the ADS7846's protocol. It shares no code with glassd's reader. */
struct touch_chip {
	u32 target = 0; /* the SPI controller's select */
	int irq = 0;
	std::optional<point> pressed;
	bool irq_enabled = false; /* a crashed driver may have left it off */
	int messages = 0;

	bool irq_high() const { return !pressed || !irq_enabled; }

	/* What it sends while it receives these. */
	std::vector<u8> exchange(byte_span received)
	{
		std::vector<u8> sent(received.size() + 2);

		messages++;
		for (std::size_t i = 0; i < received.size(); i++) {
			const int channel = received[i] >> 4 & 7;
			const point at = pressed.value_or(point{ 0, 4095 });
			const int value = channel == 5 ? at.x : channel == 1 ? at.y : 0;

			if (!(received[i] & 0x80))
				continue;
			irq_enabled = (received[i] & 3) == 0;
			sent[i + 1] = value >> 5;
			sent[i + 2] = value << 3;
		}
		sent.resize(received.size());
		return sent;
	}
};

} // namespace glassd::rig
