// SPDX-License-Identifier: MIT
#include "plan/script.h"

namespace glassd {

void script::clear()
{
	runs_.clear();
	size_ = command_runs_ = data_runs_ = 0;
}

void script::reserve(std::size_t bytes)
{
	bytes_.resize(bytes);
	runs_.reserve(bytes);
}

u8 *script::extend(bool is_data, u8 chips, int count)
{
	if (!ends_with(is_data))
		(is_data ? data_runs_ : command_runs_)++;
	if (!ends_with(is_data) || runs_.back().chips != chips)
		runs_.push_back({ is_data, chips, 0 });
	runs_.back().length += count;

	size_ += count;
	if (size_ > std::ssize(bytes_))
		bytes_.resize(2 * static_cast<std::size_t>(size_));
	return &bytes_[size_ - count];
}

void script::add_pixels(byte_span pixels)
{
	runs_.push_back({ true, 1, static_cast<int>(pixels.size()), pixels.data() });
}

int script::cost(const bus_costs &costs) const
{
	return size_ * costs.byte + command_runs_ * costs.command_run + data_runs_ * costs.data_run;
}

void weave(std::span<thread_of_bytes> chips, script &out)
{
	const auto head = [](const thread_of_bytes &chip) {
		return chip.next < chip.items.size() ? &chip.items[chip.next] : nullptr;
	};

	for (;;) {
		const thread_of_bytes::item *first = nullptr;
		u8 mask = 0;

		for (const thread_of_bytes &chip : chips)
			if (const auto *item = head(chip);
			    item && (!first || item->place < first->place))
				first = item;
		if (!first)
			return;

		for (std::size_t i = 0; i < chips.size(); i++) {
			if (const auto *item = head(chips[i]); item && *item == *first) {
				mask |= 1 << i;
				chips[i].next++;
			}
		}
		*out.extend(first->is_data, mask, 1) = first->byte;
	}
}

} // namespace glassd
