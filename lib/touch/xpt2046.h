// SPDX-License-Identifier: MIT
#pragma once

#include "base/unique_fd.h"
#include "bus/wired_transport.h"
#include "model/touch_settings.h"

namespace glassd {

/* A resistive sheet's converter on spidev. Each call may block, and throws a fault. */
class xpt2046 {
public:
	explicit xpt2046(const touch_settings &settings);

	/* Readable after any edge of PENIRQ. pressed() forgets those. */
	int edge_fd() const { return irq_.edge_fd(); }
	bool pressed();

	/* The chip's X and Y, of 12 bits. Nothing while the contact is too light to tell. */
	std::optional<point> read();

private:
	void exchange(byte_span sent, u8 *received);

	const std::string name_;
	unique_fd device_;
	std::shared_ptr<shared_wires> wires_;
	gpio_request irq_;
	std::string irq_title_;
};

} // namespace glassd
