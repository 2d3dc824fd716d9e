// SPDX-License-Identifier: MIT
#pragma once

#include <charconv>
#include <optional>

#include "base/choice.h"
#include "base/units.h"
#include "command/command.h"

namespace glassd {

option flag_option(const char *name, bool &target, const char *help);
option timeout_option(milliseconds &target);
option time_option(const char *name, std::optional<milliseconds> &target, milliseconds most,
		   const char *help);
option config_option(std::string &target);

template <typename Target>
option string_option(const char *name, const char *value, Target &target, std::string help)
{
	return { name, value, std::move(help),
		 [&target](const std::string &given) { target = given; } };
}

inline option required(option wanted)
{
	wanted.required = true;
	return wanted;
}

/* The usual spelling of a choice: "Center" is "centre", and "yes" is "on". */
std::string usual_word(std::string given);

template <typename Target, typename T, std::size_t N>
option choice_option(const char *name, Target &target, const choice<T> (&choices)[N],
		     const char *help)
{
	std::string names;

	for (const auto &one : choices)
		if (name_of(one.value, choices) == one.name)
			names.append(names.empty() ? "" : "|").append(one.name);

	const auto choose = [=, &target, &choices](const std::string &given) {
		const auto value = value_named(choices, usual_word(given));

		if (!value)
			throw usage_error(
				fmt::format("{} cannot be '{}', only {}", name, given, names));
		// NOLINTNEXTLINE(bugprone-optional-value-conversion): not every target is optional
		target = *value;
	};
	return { name, names, help, choose };
}

/* Stricter than CLI11, which takes NaN, and reads 010 as 8. */
template <typename T>
T parse_argument(const char *name, std::string_view given, T least, T most)
{
	const std::string_view digits = given.substr(given.starts_with('+'));
	T value = 0;
	const auto [end, problem] = std::from_chars(digits.begin(), digits.end(), value);

	if (problem != std::errc() || end != digits.end() || !(value >= least && value <= most))
		throw usage_error(fmt::format("{} cannot be '{}', only a {}number from {} to {}",
					      name, given, std::is_integral_v<T> ? "whole " : "",
					      least, most));
	return value;
}

template <typename Target>
option integer_option(const char *name, Target &target, int least, int most, const char *help)
{
	const auto store = [=, &target](const std::string &given) {
		target = parse_argument(name, given, least, most);
	};

	return { name, "N", help, store };
}

} // namespace glassd
