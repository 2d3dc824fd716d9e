// SPDX-License-Identifier: MIT
/* Reading a file whose offsets cannot be trusted: what lies past its end is empty, or zero. */
#pragma once

#include <algorithm>
#include <string_view>

#include "base/units.h"

namespace glassd {

inline std::string_view bytes_at(std::string_view file, u64 at, u64 count = ~u64{ 0 })
{
	if (at >= file.size())
		return {};
	return file.substr(at, std::min<u64>(count, file.size() - at));
}

inline u8 byte_at(std::string_view file, u64 at)
{
	return at < file.size() ? file[at] : 0;
}

inline u64 little_endian(std::string_view file, u64 at, int count)
{
	u64 value = 0;

	for (int i = 0; i < count; i++)
		value |= u64{ byte_at(file, at + i) } << 8 * i;
	return value;
}

inline u64 big_endian(std::string_view file, u64 at, int count)
{
	u64 value = 0;

	for (int i = 0; i < count; i++)
		value = value << 8 | byte_at(file, at + i);
	return value;
}

} // namespace glassd
