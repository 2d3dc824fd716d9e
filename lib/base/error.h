// SPDX-License-Identifier: MIT
#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>

#include <fmt/core.h>

namespace glassd {

/* A failure for a person to read: "what is wrong; what would mend it". */
class error : public std::runtime_error {
public:
	explicit error(const std::string &message, int code = 0)
		: std::runtime_error(message), code_(code)
	{
	}

	/* The errno value behind it, or 0. */
	int code() const { return code_; }

private:
	int code_;
};

/* "FILE:LINE:COLUMN: what is wrong; what would be right" */
class config_error : public error {
public:
	using error::error;
};

/* strerror(), safe in threads. */
std::string errno_text(int code);

/* Any exception, with the remedy if the host has run out of something. */
std::string explain(const std::exception &failure);

template <typename... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args &&...args)
{
	throw error(fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
[[noreturn]] void fail_with(int code, fmt::format_string<Args...> format, Args &&...args)
{
	throw error(fmt::format(format, std::forward<Args>(args)...), code);
}

/* Appends the system's reason to the message. */
template <typename... Args>
[[noreturn]] void fail_errno(int code, fmt::format_string<Args...> format, Args &&...args)
{
	fail_with(code, "{}: {}", fmt::format(format, std::forward<Args>(args)...),
		  errno_text(code));
}

} // namespace glassd
