// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>

namespace glassd {

/* A value's first name is the one that is printed. Any others are aliases. */
template <typename T>
struct choice {
	std::string_view name;
	T value;
};

template <typename T, std::size_t N>
std::string name_of(const T &value, const choice<T> (&choices)[N])
{
	for (const choice<T> &one : choices)
		if (one.value == value)
			return std::string(one.name);
	return {};
}

template <typename T, std::size_t N>
std::optional<T> value_named(const choice<T> (&choices)[N], std::string_view name)
{
	for (const choice<T> &one : choices)
		if (one.name == name)
			return one.value;
	return std::nullopt;
}

} // namespace glassd
