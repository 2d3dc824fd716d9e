// SPDX-License-Identifier: MIT
#include "decode/inflate.h"

#include <new>

#include <zlib.h>

namespace glassd {

std::string inflated_start(std::string_view stream, std::size_t most)
{
	constexpr int either_header = 32;
	std::string start(most, '\0');
	z_stream zlib = {};

	zlib.next_in = reinterpret_cast<Bytef *>(const_cast<char *>(stream.data()));
	zlib.avail_in = stream.size();
	zlib.next_out = reinterpret_cast<Bytef *>(start.data());
	zlib.avail_out = start.size();
	if (inflateInit2(&zlib, MAX_WBITS + either_header) != Z_OK)
		throw std::bad_alloc();
	inflate(&zlib, Z_SYNC_FLUSH);
	start.resize(zlib.total_out);
	inflateEnd(&zlib);
	return start;
}

} // namespace glassd
