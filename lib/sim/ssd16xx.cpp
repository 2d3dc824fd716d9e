// SPDX-License-Identifier: MIT
/*
 * Solomon SSD1680, SSD1681 and SSD1683. Commands and defaults are from the SSD1680's and SSD1683's
 * datasheets. The counters, the swap and the times are as LightInk found them on one SSD1681.
 */
#include <optional>

#include "sim/two_plane_chip.h"

namespace glassd::sim {
namespace {

struct ssd16xx_variant {
	size ram;
	bool has_source_mode = false;	/* command 21 can begin at source 8 */
	std::optional<int> fast_code{}; /* an impossible temperature that chooses a fast waveform */
};

/* Defaults that depend on the size of the RAM are set in load_defaults(). */
constexpr epaper_command ssd16xx_commands[] = {
	{ 0x01, 3 },
	{ 0x03, 1 },
	{ 0x04, 3 },
	{ 0x0c, 4 },
	{ 0x10, 1 },
	{ 0x11, 1, 1, { 0x03 } },
	{ 0x12 },
	{ 0x18, 1, 1, { 0x48 } },
	{ 0x1a, 1, 2, { 0x7f, 0xf0 } },
	{ 0x20 },
	{ 0x21, 1, 2 },
	{ 0x22, 1, 1, { 0xff } },
	{ 0x2c, 1 },
	{ 0x32, 153, 227 },
	{ 0x37, 10 },
	{ 0x3c, 1, 1, { 0xc0 } },
	{ 0x3f, 1 },
	{ 0x44, 2 },
	{ 0x45, 4 },
	{ 0x4e, 1 },
	{ 0x4f, 2 },
	{ 0x7f },
	{ .opcode = 0x24, .kind = epaper_command::type::ram },
	{ .opcode = 0x26, .kind = epaper_command::type::ram },
	{ .opcode = 0x08, .kind = epaper_command::type::programs },
	{ .opcode = 0x09, .kind = epaper_command::type::programs },
	{ .opcode = 0x16, .kind = epaper_command::type::programs },
	{ .opcode = 0x17, .kind = epaper_command::type::programs },
	{ .opcode = 0x2a, .kind = epaper_command::type::programs },
	{ .opcode = 0x30, .kind = epaper_command::type::programs },
	{ .opcode = 0x36, .kind = epaper_command::type::programs },
	{ .opcode = 0x38, .kind = epaper_command::type::programs },
	{ .opcode = 0x39, .kind = epaper_command::type::programs },
};

class ssd16xx final : public two_plane_chip {
public:
	ssd16xx(const model &module, const ssd16xx_variant &variant, u32 seed)
		: two_plane_chip(module, variant.ram,
				 { .commands = ssd16xx_commands,
				   .busy_is_high = true,
				   .busy_in_sleep = true },
				 seed),
		  variant_(variant)
	{
	}

private:
	enum class waveform { none, full, partial, uploaded };

	/* The bits of command 22. */
	enum step {
		voltage_on = 0x40,
		read_sensor = 0x20,
		load_waveform = 0x10,
		mode_2 = 0x08,
		drive_glass = 0x04,
		voltage_off = 0x02,
	};

	/* A row's number, which has nine bits and comes low byte first. */
	int row_in(u8 opcode, int at = 0) const
	{
		return registers_[opcode][at] | (registers_[opcode][at + 1] & 1) << 8;
	}

	void load_defaults() override
	{
		const u8 low = (ram_rows_ - 1) & 0xff, high = (ram_rows_ - 1) >> 8;

		epaper_chip::load_defaults();
		registers_[0x01] = { low, high };
		registers_[0x44] = { 0, static_cast<u8>(ram_stride_ - 1) };
		registers_[0x45] = { 0, 0, low, high };
		new_.x = new_.y = old_.x = old_.y = 0;
		waveform_ = waveform::none;
		sensed_ = false;
		/* Sources differ on whether a reset clears this, so a quirky chip keeps it. */
		crossed_ &= quirks.ram != epaper_quirks::planes::usual;
	}

	void reset_pulse() override {}

	void execute(u8 opcode) override
	{
		const u8 first = registers_[opcode][0];

		switch (opcode) {
		case 0x10:
			if (first & 3)
				fall_asleep();
			if (first & 2) {
				lose_ram();
				load_defaults();
			}
			break;
		case 0x12:
			cut_voltage("a software reset");
			load_defaults();
			if (loses_ram())
				lose_ram();
			start({ .time = 2ms });
			break;
		case 0x1a:
			sensed_ = false;
			break;
		case 0x20:
			activate(registers_[0x22][0]);
			break;
		case 0x32:
			waveform_ = waveform::uploaded;
			break;
		case 0x4e:
			new_.x = old_.x = first & 63;
			break;
		case 0x4f:
			new_.y = old_.y = row_in(0x4f);
			break;
		default:
			break;
		}
	}

	/* One direction of the window. A counter wraps only when it equals the end. */
	struct axis {
		int first, last, step, mask;

		bool holds(int at) const
		{
			return (at - first) * step >= 0 && (last - at) * step >= 0;
		}

		bool wraps(int &at) const
		{
			const bool ended = at == last;

			at = ended ? first : (at + step) & mask;
			return ended;
		}
	};

	static u8 mirrored(u8 byte)
	{
		u8 result = 0;

		for (int bit = 0; bit < 8; bit++)
			result = result << 1 | (byte >> bit & 1);
		return result;
	}

	void store(u8 opcode, byte_span bytes) override
	{
		const u8 mode = registers_[0x11][0];
		const axis across = { registers_[0x44][0] & 63, registers_[0x44][1] & 63,
				      mode & 1 ? 1 : -1, 63 };
		const axis down = { row_in(0x45), row_in(0x45, 2), mode & 2 ? 1 : -1, 511 };
		ram_plane &plane = opcode == 0x24 ? new_ : old_;
		u8 *const bits = plane.bits.data(), *const written = plane.written.data();
		bool strayed = false;

		for (const u8 byte : bytes) {
			const bool in_ram = plane.x < ram_stride_ && plane.y < ram_rows_;

			strayed |= !in_ram || !across.holds(plane.x) || !down.holds(plane.y);
			if (in_ram) {
				const int at = plane.y * ram_stride_ + plane.x;

				bits[at] = mode & 1 ? byte : mirrored(byte);
				written[at] = 0xff;
			}
			if (mode & 4 && down.wraps(plane.y))
				across.wraps(plane.x);
			else if (!(mode & 4) && across.wraps(plane.x))
				down.wraps(plane.y);
		}
		if (strayed)
			remark("a write to plane {:02X} outside the window or the RAM", opcode);
	}

	void activate(u8 steps)
	{
		work job = { .time = 1ms, .ends_voltage = (steps & voltage_off) != 0 };

		if (steps & voltage_on && !high_voltage_) {
			high_voltage_ = true;
			job.time += 92ms;
		}
		if (steps & read_sensor) {
			/* Drivers that omit this work, so the reading is still taken. */
			if (registers_[0x18][0] != 0x80)
				remark("the sensor is read, but 18 80 has not chosen the chip's "
				       "own");
			sensed_ = true;
		}
		if (steps & load_waveform)
			waveform_ = waveform_for(steps & mode_2);
		if (steps & drive_glass)
			drive(steps & mode_2, job);
		if (job.ends_voltage && high_voltage_)
			job.time += 142ms;
		start(job);
	}

	/* Which bands a panel's maker has filled is not published: here, only the rated ones. */
	waveform waveform_for(bool partial)
	{
		const int written = degrees_in(0x1a);

		if (sensed_ && !rated(sense()))
			return waveform::none;
		if (!sensed_ && !rated(celsius::of(written)) && written != variant_.fast_code) {
			remark("no waveform is known for a temperature of {} C", written);
			return waveform::none;
		}
		if (partial && module_.bistable().drive.partial_time == 0ms) {
			remark("a partial refresh, for which this glass has no waveform");
			return waveform::full;
		}
		return partial ? waveform::partial : waveform::full;
	}

	ram_view view()
	{
		const int gates = row_in(0x01) + 1;
		const u8 scan = registers_[0x01][2], sources = registers_[0x21][1];
		const bool narrow = variant_.has_source_mode && sources & 0x80;

		if (gates < module_.height || gates > ram_rows_)
			remark("{} gates are scanned, but the glass has {}", gates, module_.height);
		if (scan & 6)
			remark("the gates are scanned in another order than the glass's");
		if (sources != (narrow ? 0x80 : 0))
			remark("this chip takes no {:02X} as command 21's second argument",
			       sources);
		if (narrow &&
		    (module_.column_offset < 8 || module_.column_offset + module_.width > 168))
			remark("only sources 8 to 167 are driven, but the glass has others");
		return bonded({ .column = narrow ? -8 : 0,
				.row = scan & 1 ? gates - 1 : 0,
				.upwards = (scan & 1) != 0 });
	}

	/* `option` is the plane's half of command 21's first argument. */
	dot_mask shown(const ram_plane &plane, int option, const ram_view &where)
	{
		dot_mask dots = glass_.no_dot();

		if (!(option & 4))
			dots = read_plane(plane, &plane == &new_ ? 0x24 : 0x26, where,
					  glass_.every_dot());
		return option & 8 ? dot_mask(~dots) : dots;
	}

	void drive(bool in_mode_2, work &job)
	{
		if (!high_voltage_)
			return remark("a refresh without the high voltage");
		if (waveform_ == waveform::none)
			return remark("a refresh without a waveform drives nothing");
		if (waveform_ == waveform::uploaded)
			remark("an uploaded waveform is taken to be a good one");
		else if (in_mode_2 != (waveform_ == waveform::partial) &&
			 module_.bistable().drive.partial_time > 0ms)
			remark("the waveform was loaded for the other display mode");

		const ram_view where = view();
		const u8 options = registers_[0x21][0];
		ink_change change = { .area = glass_.every_dot(),
				      .white = shown(new_, options, where),
				      .partial = in_mode_2 && waveform_ != waveform::full &&
						 !module_.has_red_ink() };

		if (module_.has_red_ink()) {
			change.red = shown(old_, options >> 4, where);
		} else if (change.partial) {
			change.was_white = shown(old_, options >> 4, where);
			crossed_ = !crossed_;
		} else if (crossed_) {
			const dot_mask other = shown(old_, options, where);

			if (dot_mask((other ^ change.white) & change.area).max() != 0)
				remark("after an odd number of partial refreshes a full one shows "
				       "plane 26; write the picture to both");
			change.white = other;
		}
		job.time += begin_drive(change, epaper_quirks::planes::swap);
		job.drives = true;
	}

	const ssd16xx_variant variant_;
	waveform waveform_ = waveform::none;
	bool sensed_ = false;  /* the temperature is the sensor's, and not command 1A's */
	bool crossed_ = false; /* an odd number of partial refreshes has run */
};

} // namespace

std::unique_ptr<simulator> make_ssd1680(const model &module, u32 seed)
{
	return std::make_unique<ssd16xx>(module, ssd16xx_variant{ { 176, 296 }, true, 100 }, seed);
}

std::unique_ptr<simulator> make_ssd1681(const model &module, u32 seed)
{
	return std::make_unique<ssd16xx>(module, ssd16xx_variant{ { 200, 200 } }, seed);
}

std::unique_ptr<simulator> make_ssd1683(const model &module, u32 seed)
{
	return std::make_unique<ssd16xx>(module, ssd16xx_variant{ { 400, 300 }, false, 110 }, seed);
}

} // namespace glassd::sim
