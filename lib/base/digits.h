// SPDX-License-Identifier: MIT
#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <vector>

#include "base/units.h"

namespace glassd {

/* Nothing unless all of the text is one whole number within these limits. */
template <typename T>
std::optional<T> number_in(std::string_view text, T least, T most, int base = 10)
{
	T number = 0;
	const auto [end, problem] = std::from_chars(text.begin(), text.end(), number, base);
	const bool right = problem == std::errc() && end == text.end();

	return right && number >= least && number <= most ? std::optional(number) : std::nullopt;
}

/* Two digits a byte: how pixels travel in the control protocol. */
std::string to_hex(byte_span bytes);
std::vector<u8> from_hex(std::string_view text);

} // namespace glassd
