// SPDX-License-Identifier: MIT
#include "controller/init_steps.h"

#include <fmt/ranges.h>

#include "base/digits.h"

namespace glassd {

init_step read_step(const conf::field &item)
{
	constexpr const char *wanted = "a command in hex, as in B6 08 82, or wait 120ms";
	std::string_view rest = item.text();
	init_step step;

	if (rest.starts_with("wait ")) {
		const auto time = conf::parse_duration(rest.substr(5));

		if (!time || *time < 0s || *time > longest_init)
			item.refuse_value(wanted);
		return { .wait = std::chrono::round<milliseconds>(*time) };
	}
	while (!rest.empty()) {
		const std::string_view word = rest.substr(0, rest.find(' '));
		const std::optional<unsigned> byte = number_in(word, 0U, 255U, 16);

		if (!byte || word.size() != 2)
			item.refuse_value(wanted);
		step.bytes.push_back(*byte);
		rest.remove_prefix(std::min(rest.find_first_not_of(' ', 2), rest.size()));
	}
	if (step.bytes.empty())
		item.refuse_value(wanted);
	return step;
}

conf::printed printed_steps(const std::vector<init_step> &steps)
{
	std::vector<std::string> lines;

	lines.reserve(steps.size());
	for (const auto &[bytes, wait] : steps)
		lines.push_back(bytes.empty() ? "wait " + conf::duration_text(wait)
					      : fmt::format("{:02X}", fmt::join(bytes, " ")));
	return lines;
}

} // namespace glassd
