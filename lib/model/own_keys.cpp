// SPDX-License-Identifier: MIT
#include "model/own_keys.h"

#include "yaml/field.h"

namespace glassd {

std::string json_text(bool value)
{
	return value ? "true" : "false";
}

std::string json_text(int value)
{
	return std::to_string(value);
}

std::string json_text(double value)
{
	return fmt::format("{:g}", value);
}

std::string json_text(microseconds time)
{
	return fmt::format("\"{}\"", conf::duration_text(time));
}

} // namespace glassd
