// SPDX-License-Identifier: MIT
#include "support/workloads.h"

#include "base/error.h"
#include "base/file.h"
#include "image/fit.h"

namespace glassd::test {

std::vector<image> read_workload(const std::string &path)
{
	constexpr std::string_view header = "P4\n128 64\n";
	constexpr std::size_t length = header.size() + 128 * 64 / 8;
	const std::string file = read_file(path, 16 << 20);
	std::vector<image> frames;

	for (std::string_view rest = file; !rest.empty(); rest.remove_prefix(length)) {
		if (rest.size() < length || !rest.starts_with(header))
			fail("{} is not a series of raw PBM pictures of 128x64", path);

		const pixel_view bits{ reinterpret_cast<const u8 *>(&rest[header.size()]), 128, 64,
				       16, mono };
		image &frame = frames.emplace_back(128, 64);

		frame = resized(bits, frame.extent());
	}
	return frames;
}

} // namespace glassd::test
