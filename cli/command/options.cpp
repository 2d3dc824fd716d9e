// SPDX-License-Identifier: MIT
#include "command/options.h"

#include <cctype>
#include <cmath>

#include "config/config.h"
#include "yaml/field.h"

namespace glassd {

option flag_option(const char *name, bool &target, const char *help)
{
	return { name, {}, help, [&target](const std::string &) { target = true; } };
}

option timeout_option(milliseconds &target)
{
	const auto store = [&target](const std::string &given) {
		target = milliseconds(
			std::llround(1000 * parse_argument("--timeout", given, 0.001, 86400.0)));
	};

	return { "--timeout", "SECONDS",
		 fmt::format("Give up after this long ({:g})", in_seconds(target)), store };
}

option time_option(const char *name, std::optional<milliseconds> &target, milliseconds most,
		   const char *help)
{
	const auto store = [=, &target](const std::string &given) {
		const auto time = conf::parse_duration(given);

		if (!time || !(time->count() >= 0 && time->count() <= in_seconds(most)))
			throw usage_error(fmt::format(
				"{} cannot be '{}', only a time such as 10s, 5min or 2h, up to {}",
				name, given, conf::duration_text(most)));
		target = std::chrono::round<milliseconds>(*time);
	};

	return { name, "TIME", help, store };
}

option config_option(std::string &target)
{
	return string_option("-c,--config", "FILE", target,
			     fmt::format("The configuration ({})", default_config_path));
}

std::string usual_word(std::string given)
{
	static constexpr choice<std::string_view> synonyms[] = {
		{ "center", "centre" }, { "black", "dark" }, { "white", "light" },
		{ "true", "on" },	{ "yes", "on" },     { "1", "on" },
		{ "false", "off" },	{ "no", "off" },     { "0", "off" },
	};

	for (char &c : given)
		c = c == '_' ? '-' : static_cast<char>(std::tolower(static_cast<u8>(c)));
	return std::string(value_named(synonyms, given).value_or(given));
}

} // namespace glassd
