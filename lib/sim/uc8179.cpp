// SPDX-License-Identifier: MIT
/*
 * UltraChip UC8179. Commands and defaults are from Waveshare's specification of its 7.5 inch V2
 * glass. The times, and the temperatures that choose special waveforms, are from GxEPD2.
 */
#include <algorithm>
#include <utility>

#include "sim/two_plane_chip.h"

namespace glassd::sim {
namespace {

constexpr epaper_command uc8179_commands[] = {
	{ 0x00, 1, 1, { 0x0f } },
	{ 0x01, 4, 5, { 0x07, 0x17, 0x3a, 0x3a, 0x03 } },
	{ 0x02 },
	{ 0x03, 1 },
	{ 0x04 },
	{ 0x06, 4 },
	{ 0x07, 1 },
	{ 0x12 },
	{ 0x15, 1 },
	{ 0x17, 1 },
	{ 0x20, 42, 60 },
	{ 0x21, 42, 60 },
	{ 0x22, 42, 60 },
	{ 0x23, 42, 60 },
	{ 0x24, 42, 60 },
	{ 0x25, 42, 60 },
	{ 0x30, 1 },
	{ 0x41, 1 },
	{ 0x50, 2, 2, { 0x31, 0x07 } },
	{ 0x52, 1 },
	{ 0x60, 1 },
	{ 0x61, 4, 4, { 0x03, 0x20, 0x02, 0x58 } },
	{ 0x65, 4 },
	{ 0x82, 1 },
	{ 0x90, 9, 9, { 0x00, 0x00, 0x03, 0x1f, 0x00, 0x00, 0x02, 0x57, 0x01 } },
	{ 0x91 },
	{ 0x92 },
	{ 0xe0, 1 },
	{ 0xe3, 1 },
	{ 0xe5, 1 },
	{ .opcode = 0x10, .kind = epaper_command::type::ram },
	{ .opcode = 0x13, .kind = epaper_command::type::ram },
	{ .opcode = 0x71, .kind = epaper_command::type::status },
	{ .opcode = 0xa0, .kind = epaper_command::type::programs },
	{ .opcode = 0xa1, .kind = epaper_command::type::programs },
};

class uc8179 final : public two_plane_chip {
public:
	uc8179(const model &module, u32 seed)
		: two_plane_chip(module, { 800, 600 },
				 { .commands = uc8179_commands,
				   .busy_is_high = false,
				   .busy_in_sleep = false },
				 seed)
	{
	}

private:
	/* The bits of command 00. */
	enum panel_setting {
		uploaded_tables = 0x20,
		mono = 0x10,
		rows_in_order = 0x08,
		columns_in_order = 0x04,
		booster = 0x02,
		running = 0x01,
	};

	static constexpr int fast_code = 90, partial_code = 110;
	static constexpr microseconds time_to_rise = 130ms, time_to_fall = 40ms;

	bool has(panel_setting bit) const { return registers_[0x00][0] & bit; }

	/* Ten bits, high byte first. */
	int number_in(u8 opcode, int at) const
	{
		return (registers_[opcode][at] & 3) << 8 | registers_[opcode][at + 1];
	}

	/* Both are in bytes across, and rows down. */
	rect resolution() const
	{
		return overlap({ 0, 0, number_in(0x61, 0) / 8, number_in(0x61, 2) },
			       { 0, 0, ram_stride_, ram_rows_ });
	}

	rect window() const
	{
		const int left = number_in(0x90, 0) / 8, top = number_in(0x90, 4);

		return { left, top, number_in(0x90, 2) / 8 + 1 - left,
			 number_in(0x90, 6) + 1 - top };
	}

	rect addressed() const
	{
		return windowed_ ? overlap(window(), resolution()) : resolution();
	}

	void load_defaults() override
	{
		epaper_chip::load_defaults();
		windowed_ = false;
	}

	void reset_pulse() override
	{
		if (std::exchange(slept_, false))
			lose_ram();
		load_defaults();
	}

	void execute(u8 opcode) override
	{
		const u8 first = registers_[opcode][0];

		switch (opcode) {
		case 0x00:
			if (!has(running) || !has(booster))
				cut_voltage("the booster was stopped by command 00");
			if (!has(running))
				load_defaults();
			break;
		case 0x01:
			if (registers_[0x01][1] & 0x80)
				remark("command 01 asks for the voltage that programs the chip");
			break;
		case 0x02:
			start({ .time = high_voltage_ ? time_to_fall : 1ms, .ends_voltage = true });
			break;
		case 0x04:
			start({ .time = power_on() });
			break;
		case 0x07:
			if (first != 0xa5)
				return remark("deep sleep needs the argument A5");
			slept_ = true;
			fall_asleep();
			break;
		case 0x10:
		case 0x13:
			stored_ = 0;
			break;
		case 0x12:
			start(refresh());
			break;
		case 0x15:
			if (first != 0)
				remark("dual SPI is chosen, but the module has one data line");
			break;
		case 0x17:
			run_sequence(first);
			break;
		case 0x90:
			if (number_in(0x90, 0) % 8 != 0 || number_in(0x90, 2) % 8 != 7)
				remark("a window that does not cover whole bytes");
			if (window().empty() || !resolution().contains(window()))
				remark("a window that is empty, or beyond the resolution");
			break;
		case 0x91:
		case 0x92:
			windowed_ = opcode == 0x91;
			break;
		default:
			break;
		}
	}

	void store(u8 opcode, byte_span bytes) override
	{
		const rect area = addressed();
		ram_plane &plane = opcode == 0x13 ? new_ : old_;

		while (!bytes.empty()) {
			if (area.empty() || stored_ >= area.width * area.height)
				return remark("more data than plane {:02X} takes", opcode);

			const int x = stored_ % area.width;
			const int at = (area.y + stored_ / area.width) * ram_stride_ + area.x + x;
			const int count = std::min<std::size_t>(area.width - x, bytes.size());

			std::copy_n(bytes.data(), count, &plane.bits[at]);
			std::fill_n(&plane.written[at], count, 0xff);
			stored_ += count;
			bytes = bytes.subspan(count);
		}
	}

	microseconds power_on()
	{
		if (!has(booster) || (registers_[0x01][0] & 3) != 3) {
			remark("the booster is not chosen, and the module has no other supply");
			return 1ms;
		}
		return std::exchange(high_voltage_, true) ? 1ms : time_to_rise;
	}

	void run_sequence(u8 code)
	{
		if (code != 0xa5 && code != 0xa7)
			return remark("command 17 needs the argument A5 or A7");

		const microseconds rise = power_on();
		work job = refresh();

		job.time += rise + time_to_fall;
		job.ends_voltage = true;
		job.ends_asleep = slept_ = code == 0xa7;
		start(job);
	}

	/* Window mode has no say in this. */
	bool waveform_is_partial()
	{
		const int written = degrees_in(0xe5);

		if (has(uploaded_tables)) {
			remark("an uploaded waveform is taken to be a good, full one");
		} else if (!(registers_[0xe0][0] & 2)) {
			if (registers_[0x41][0] & 0x80)
				remark("an external sensor is chosen, but the module has none");
			sense();
		} else if (written == partial_code) {
			if (module_.bistable().drive.partial_time > 0ms)
				return has(mono);
			remark("a partial refresh, for which this glass has no waveform");
		} else if (written != fast_code && !rated(celsius::of(written))) {
			remark("no waveform is known for a temperature of {} C", written);
		}
		return false;
	}

	ram_view view()
	{
		const int width = 8 * resolution().width, height = resolution().height;
		const int source = number_in(0x65, 0) & ~7, gate = number_in(0x65, 2);

		if (source + width != (module_.column_offset + module_.width + 7) / 8 * 8 ||
		    gate + height != module_.height)
			remark("the resolution is {}x{}, but the glass has {}x{} dots", width,
			       height, module_.width, module_.height);
		return bonded({ .column = has(columns_in_order) ? -source : source + width - 1,
				.row = has(rows_in_order) ? -gate : gate + height - 1,
				.leftwards = !has(columns_in_order),
				.upwards = !has(rows_in_order) });
	}

	dot_mask driven_area(const ram_view &where) const
	{
		const rect area = addressed();
		std::vector<u8> inside(new_.bits.size());

		for (int y = area.y; !area.empty() && y < area.bottom(); y++)
			std::fill_n(&inside[y * ram_stride_ + area.x], area.width, 0xff);
		return sample(inside, where) & glass_.every_dot();
	}

	work refresh()
	{
		if (!high_voltage_) {
			remark("a refresh without the high voltage");
			return { .time = 1ms };
		}
		if (has(mono) == module_.has_red_ink())
			remark("the chip is set for {} glass", has(mono) ? "mono" : "red");

		const u8 data_setting = registers_[0x50][0];
		const u64 to_white = data_setting & 1 ? 0 : ~0ULL;
		const ram_view where = view();
		ink_change change = { .area = driven_area(where),
				      .red = glass_.no_dot(),
				      .partial = waveform_is_partial() };
		const auto first_plane = [&] { return read_plane(old_, 0x10, where, change.area); };
		const dot_mask second_plane = read_plane(new_, 0x13, where, change.area);

		if (has(mono)) {
			change.white = second_plane ^ to_white;
			change.was_white = data_setting & 2 ? dot_mask(~change.white)
							    : dot_mask(first_plane() ^ to_white);
		} else {
			change.white = first_plane() ^ to_white;
			change.red = data_setting & 2 ? dot_mask(~second_plane) : second_plane;
		}

		const microseconds time = begin_drive(change, epaper_quirks::planes::keep);
		if (has(mono) && data_setting & 8 && quirks.ram == epaper_quirks::planes::usual)
			old_ = new_;
		return { .time = time, .drives = true };
	}

	int stored_ = 0; /* bytes since command 10 or 13 */
	bool windowed_ = false;
	bool slept_ = false;
};

} // namespace

std::unique_ptr<simulator> make_uc8179(const model &module, u32 seed)
{
	return std::make_unique<uc8179>(module, seed);
}

} // namespace glassd::sim
