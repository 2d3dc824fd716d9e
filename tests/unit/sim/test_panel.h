// SPDX-License-Identifier: MIT
#pragma once

#include <gmock/gmock.h>

#include <algorithm>

#include "bus/trace.h"
#include "sim/simulator.h"

namespace glassd::test {

/* A simulator that is fed trace text, with ";" for the end of a line. */
class test_panel {
public:
	explicit test_panel(const model &module, u32 seed = 1) : chip_(make_simulator(module, seed))
	{
	}

	simulator *operator->() const { return chip_.get(); }
	simulator &operator*() const { return *chip_; }

	test_panel &play(std::string text)
	{
		std::ranges::replace(text, ';', '\n');
		parse_trace(text, "test",
			    [&](const wire_event &event, auto) { chip_->feed(event); });
		return *this;
	}

	test_panel &fill(std::size_t count, u8 value)
	{
		chip_->feed(
			{ .kind = wire_event::type::data, .bytes = std::vector<u8>(count, value) });
		return *this;
	}

	/* As "x,y x,y", in reading order. */
	std::string light_dots() const
	{
		const image glass = chip_->glass();
		std::string dots;

		for (int y = 0; y < glass.height; y++)
			for (int x = 0; x < glass.width; x++)
				if (glass.at(x, y) != 0)
					dots += " " + std::to_string(x) + "," + std::to_string(y);
		return dots.empty() ? dots : dots.substr(1);
	}

private:
	std::unique_ptr<simulator> chip_;
};

inline auto just_remark(const std::string &part)
{
	return testing::ElementsAre(testing::HasSubstr(part));
}

} // namespace glassd::test
