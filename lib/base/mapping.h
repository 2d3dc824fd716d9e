// SPDX-License-Identifier: MIT
#pragma once

#include <sys/mman.h>

#include <utility>

#include "base/units.h"

namespace glassd {

/* A shared mapping of a file. False, with errno set, if it could not be made. */
class mapping {
public:
	mapping() = default;
	mapping(int fd, std::size_t length, int protection, off_t offset = 0)
	{
		void *start = mmap(nullptr, length, protection, MAP_SHARED, fd, offset);

		if (start != MAP_FAILED)
			bytes_ = { static_cast<u8 *>(start), length };
	}
	mapping(mapping &&other) noexcept : bytes_(std::exchange(other.bytes_, {})) {}
	~mapping()
	{
		if (*this)
			munmap(data(), size());
	}

	mapping &operator=(mapping &&other) noexcept
	{
		std::swap(bytes_, other.bytes_);
		return *this;
	}

	explicit operator bool() const { return !bytes_.empty(); }
	u8 *data() const { return bytes_.data(); }
	std::size_t size() const { return bytes_.size(); }

private:
	std::span<u8> bytes_;
};

} // namespace glassd
