// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "bus/costs.h"

namespace glassd {

/* Bytes for a bus, in runs of commands or of data. Its buffers are reused from frame to frame. */
class script {
public:
	struct run {
		bool is_data;
		u8 chips; /* a mask */
		int length;
		const u8 *pixels = nullptr; /* set: the bytes lie there, and not in the script */
	};

	void clear();
	void reserve(std::size_t bytes);

	/* Room for `count` more bytes, valid until the next call. */
	u8 *extend(bool is_data, u8 chips, int count);

	/* A run of data that is not copied, and so must stay as it is until it has been sent. */
	void add_pixels(byte_span pixels);

	bool ends_with(bool is_data) const
	{
		return !runs_.empty() && runs_.back().is_data == is_data;
	}
	int size() const { return size_; } /* this and the next leave such pixels out */
	int cost(const bus_costs &costs) const;

	/* Calls visit(run, bytes) for each run. */
	template <typename Visit>
	void for_each(Visit visit) const
	{
		const u8 *at = bytes_.data();

		for (const run &next : runs_) {
			visit(next, byte_span(next.pixels ? next.pixels : at, next.length));
			at += next.pixels ? 0 : next.length;
		}
	}

private:
	std::vector<run> runs_;
	std::vector<u8> bytes_;
	int size_ = 0;
	int command_runs_ = 0;
	int data_runs_ = 0;
};

/* One chip's bytes, each with its place in a sweep over the RAM. */
struct thread_of_bytes {
	struct item {
		int place;
		bool is_data;
		u8 byte;

		bool operator==(const item &) const = default;
	};

	std::vector<item> items;
	std::size_t next = 0;
};

/*
 * Interleaves the chips' bytes, keeping each chip's order, and sends a byte once where several
 * chips want it at the same place.
 */
void weave(std::span<thread_of_bytes> chips, script &out);

} // namespace glassd
