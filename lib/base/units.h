// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <compare>
#include <cstdint>
#include <span>

namespace glassd {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using byte_span = std::span<const u8>;

using std::chrono::microseconds;
using std::chrono::milliseconds;
using std::chrono::nanoseconds;
using std::chrono::seconds;
using time_point = std::chrono::steady_clock::time_point;
using namespace std::chrono_literals;

inline time_point now()
{
	return time_point::clock::now();
}

/* A quantity held exactly, in thousandths of its unit. */
template <typename Unit>
struct thousandths {
	int milli = 0;

	static constexpr thousandths of(double units)
	{
		return { static_cast<int>(units * 1000 + (units < 0 ? -0.5 : 0.5)) };
	}
	constexpr double value() const { return milli / 1000.0; }
	constexpr thousandths operator+(thousandths b) const { return { milli + b.milli }; }
	constexpr thousandths operator-(thousandths b) const { return { milli - b.milli }; }
	constexpr auto operator<=>(const thousandths &) const = default;
};

using celsius = thousandths<struct celsius_unit>;
using volts = thousandths<struct volt_unit>;

struct hertz {
	u32 count = 0;

	constexpr auto operator<=>(const hertz &) const = default;
};

template <typename Rep, typename Period>
constexpr double in_seconds(std::chrono::duration<Rep, Period> time)
{
	return std::chrono::duration<double>(time).count();
}

} // namespace glassd
