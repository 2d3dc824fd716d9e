// SPDX-License-Identifier: MIT
#include "base/digits.h"

#include <boost/algorithm/hex.hpp>

#include "base/error.h"

namespace glassd {

std::string to_hex(byte_span bytes)
{
	std::string text(2 * bytes.size(), '0');

	boost::algorithm::hex_lower(bytes.data(), bytes.data() + bytes.size(), text.data());
	return text;
}

std::vector<u8> from_hex(std::string_view text)
{
	std::vector<u8> bytes;

	try {
		boost::algorithm::unhex(text.begin(), text.end(), std::back_inserter(bytes));
	} catch (const boost::algorithm::hex_decode_error &) {
		fail("the pixels are not hexadecimal; send two digits for each");
	}
	return bytes;
}

} // namespace glassd
