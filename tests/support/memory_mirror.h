// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "source/mirror_source.h"

namespace glassd::test {

/* Mirrors ordinary memory, at the default period. */
class memory_mirror final : public mirror_source {
public:
	static constexpr milliseconds period = 33ms;

	explicit memory_mirror(const screen_layout &layout)
		: mirror_source(period), memory(layout.bytes()), layout_(layout)
	{
		capture();
	}

	std::vector<u8> memory;

private:
	scan_out locate() override { return { layout_.view_on(memory.data()) }; }
	void forget() override {}

	screen_layout layout_;
};

} // namespace glassd::test
