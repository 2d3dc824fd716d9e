// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>

#include "decode/memory_cap.h"

namespace glassd {

/*
 * A decoding library that is loaded only for a file that needs it, since linking it would slow
 * every command. It cannot be told of our limits, so while this object lives the kernel holds the
 * process to them: too much memory or processor time, or a crash, is an error like any other.
 */
class heavy_library {
public:
	heavy_library(const char *format, const char *soname, const char *package, seconds time);
	~heavy_library();
	heavy_library(const heavy_library &) = delete;

	const char *format() const { return format_; }

	/* Also finds what the library itself links. */
	void *find(const char *name) const;

	/* Blames the limit if memory ran out, and otherwise the file. */
	[[noreturn]] void refuse(std::string_view reason) const;
	[[noreturn]] void refuse_as_too_large() const;

private:
	const char *format_;
	void *handle_;
	memory_cap cap_;
};

/* A function of the library, with the type that its header declares. */
#define FROM(library, function) (reinterpret_cast<decltype(&(function))>((library).find(#function)))

} // namespace glassd
