// SPDX-License-Identifier: MIT
/* Encodes a window_planner's boxes for a TFT. */
#include <algorithm>

#include "controller/tft/dcs.h"
#include "plan/window_planner.h"

namespace glassd::dcs {

namespace {

/* A part of a repair holds a frame up for so long at most. */
constexpr microseconds part_time = 2ms;

/* Three commands and eight arguments, as words. */
constexpr std::size_t most_bytes_a_window = 22;

class window_writer final : public planner {
public:
	window_writer(const bus &wires, const model &module, const lcd_options &options);

	const script &plan(const frame &picture, const damage &changed) override;
	const script &plan_again(int part) override;
	int parts() const override { return (glass_.height + part_rows_ - 1) / part_rows_; }
	void forget() override;
	void forget_addresses() override;

private:
	void add(opcode command, std::initializer_list<int> numbers = {});
	void add_start_row();
	void add_window(const window_planner::window &window);

	const model &module_;
	const bool bridge_;
	const bool plain_;
	const rect glass_; /* in RAM, as it is addressed */
	const int part_rows_;
	window_planner boxes_;
	script bytes_;

	/* What the chip holds; empty if that is not known. */
	stretch columns_;
	stretch rows_;
	std::optional<int> start_row_;
};

rect glass_in_ram(const model &module, const lcd_options &options)
{
	const tft_settings &own = module.tft();
	const u8 mode = upright_mode(module) ^ steering_of(module);
	const transform mirrors{ (mode & mx) != 0, (mode & my) != 0 };

	return mirrors.map({ options.column_offset, own.row_offset, module.width, module.height },
			   own.ram);
}

int dots_within(nanoseconds time, const bus &wires, const model &module)
{
	const double bits = in_seconds(time) * wires.settings().speed.count;

	return static_cast<int>(bits / 8 / module.format().cell_bytes);
}

/* No trace shows how scrolling goes together with rows that are mirrored. */
bool may_scroll(const model &module)
{
	return module.tft().scroll && !((upright_mode(module) | steering_of(module)) & my);
}

window_writer::window_writer(const bus &wires, const model &module, const lcd_options &options)
	: module_(module), bridge_(module.tft().bridge), plain_(options.plain),
	  glass_(glass_in_ram(module, options)),
	  part_rows_(std::max(dots_within(part_time, wires, module) / module.width, 1)),
	  boxes_(module.blank_frame(),
		 { dots_within(window_overhead(wires.settings()), wires, module),
		   may_scroll(module), options.plain })
{
	bytes_.reserve(boxes_.most_windows() * most_bytes_a_window);
}

/* Its arguments are numbers of 16 bits. */
void window_writer::add(opcode command, std::initializer_list<int> numbers)
{
	std::array<u8, 7> bytes = { command };
	std::size_t length = 1;

	for (const int number : numbers) {
		bytes.at(length++) = number >> 8;
		bytes.at(length++) = number;
	}
	add_command(bytes_, bridge_, { bytes.data(), length });
}

/* Only the glass's own rows are in the ring. */
void window_writer::add_start_row()
{
	const int wanted = boxes_.start_row();

	if (start_row_ == wanted)
		return;
	if (wanted != 0 && start_row_.value_or(0) == 0)
		add(set_scroll_area,
		    { glass_.y, glass_.height, module_.tft().ram.height - glass_.bottom() });
	if (wanted == 0 && !start_row_)
		add(enter_normal_mode);
	else
		add(set_scroll_start, { glass_.y + wanted });
	start_row_ = wanted;
}

/* The chip keeps its ranges, and a write may end before the window does. */
void window_writer::add_window(const window_planner::window &window)
{
	const rect box = window.box.moved(glass_.corner());

	if (plain_ || columns_.first != box.x || columns_.end != box.right()) {
		columns_ = { box.x, box.right() };
		add(set_column_address, { box.x, box.right() - 1 });
	}
	if (plain_ || rows_.first != box.y || rows_.end < box.bottom()) {
		rows_ = { box.y, box.bottom() };
		add(set_page_address, { box.y, box.bottom() - 1 });
	}
	add(write_memory_start);
	bytes_.add_pixels(window.pixels);
}

const script &window_writer::plan(const frame &picture, const damage &changed)
{
	const std::span<const window_planner::window> windows = boxes_.plan(picture, changed);

	bytes_.clear();
	add_start_row();
	for (const window_planner::window &window : windows)
		add_window(window);
	return bytes_;
}

const script &window_writer::plan_again(int part)
{
	bytes_.clear();
	add_start_row();
	add_window(boxes_.rows_again(part * part_rows_, part_rows_));
	return bytes_;
}

void window_writer::forget()
{
	boxes_.forget();
	forget_addresses();
}

void window_writer::forget_addresses()
{
	columns_ = {};
	rows_ = {};
	start_row_.reset();
}

} // namespace

std::unique_ptr<planner> plan_in_windows(const bus &wires, const model &module,
					 const lcd_options &options)
{
	return std::make_unique<window_writer>(wires, module, options);
}

} // namespace glassd::dcs
