// SPDX-License-Identifier: MIT
/*
 * The controllers of colour e-paper. No datasheet was at hand, so each takes the commands that
 * Waveshare's and Pimoroni's drivers send it, and no others. The times are within GxEPD2's.
 */
#include <algorithm>

#include "base/error.h"
#include "sim/epaper_chip.h"
#include "sim/noise.h"

namespace glassd::sim {
namespace {

constexpr epaper_command picture_command = { .opcode = 0x10, .kind = epaper_command::type::ram };

constexpr epaper_command spectra6_commands[] = {
	{ 0x00, 2 }, { 0x01, 1 }, { 0x02, 1 }, { 0x03, 4 },	{ 0x04 },
	{ 0x05, 4 }, { 0x06, 4 }, { 0x07, 1 }, { 0x08, 4 },	{ 0x12, 1 },
	{ 0x30, 1 }, { 0x50, 1 }, { 0x60, 2 }, { 0x61, 4 },	{ 0x82, 1 },
	{ 0x84, 1 }, { 0xaa, 6 }, { 0xe3, 1 }, picture_command,
};

constexpr epaper_command ac073tc1_commands[] = {
	{ 0x00, 2 }, { 0x01, 6 }, { 0x02, 1 }, { 0x03, 4 }, { 0x04 },	 { 0x05, 4 },
	{ 0x06, 4 }, { 0x07, 1 }, { 0x08, 4 }, { 0x12, 1 }, { 0x13, 2 }, { 0x30, 1 },
	{ 0x41, 1 }, { 0x50, 1 }, { 0x60, 2 }, { 0x61, 4 }, { 0x82, 1 }, { 0x84, 1 },
	{ 0x86, 1 }, { 0xaa, 6 }, { 0xe0, 1 }, { 0xe3, 1 }, { 0xe6, 1 }, picture_command,
};

constexpr epaper_command uc8159_commands[] = {
	{ 0x00, 2 }, { 0x01, 4 }, { 0x02 },    { 0x03, 1 },	{ 0x04 },    { 0x06, 3 },
	{ 0x07, 1 }, { 0x12 },	  { 0x30, 1 }, { 0x41, 1 },	{ 0x50, 1 }, { 0x60, 1 },
	{ 0x61, 4 }, { 0x65, 1 }, { 0xe3, 1 }, picture_command,
};

/* Waveshare sends it 02 without an argument. */
constexpr epaper_command jd79661_commands[] = {
	{ 0x00, 2 }, { 0x01, 2 }, { 0x02, 0, 1 }, { 0x03, 3 }, { 0x04 },
	{ 0x06, 7 }, { 0x07, 1 }, { 0x12, 1 },	  { 0x30, 1 }, { 0x4d, 1 },
	{ 0x50, 1 }, { 0x60, 2 }, { 0x61, 4 },	  { 0xb4, 1 }, { 0xb5, 1 },
	{ 0xb6, 1 }, { 0xe3, 1 }, { 0xe7, 1 },	  { 0xe9, 1 }, picture_command,
};

constexpr epaper_command jd79668_commands[] = {
	{ 0x00, 2 }, { 0x02, 1 }, { 0x04 },    { 0x06, 7 },	{ 0x07, 1 }, { 0x12, 1 },
	{ 0x30, 1 }, { 0x4d, 1 }, { 0x50, 1 }, { 0x61, 4 },	{ 0xae, 1 }, { 0xb0, 1 },
	{ 0xbd, 1 }, { 0xbe, 1 }, { 0xe9, 1 }, picture_command,
};

/* What each code leaves on the glass. A dot that was driven wrongly, or half, is grey. */
constexpr u32 spoilt = 0x808080;
constexpr u32 spectra6_dots[] = {
	0x000000, 0xffffff, 0xffff00, 0xff0000, spoilt, 0x0000ff, 0x00ff00
};
constexpr u32 acep_dots[] = {
	0x000000, 0xffffff, 0x00ff00, 0x0000ff, 0xff0000, 0xffff00, 0xff8000
};
constexpr u32 four_colour_dots[] = { 0x000000, 0xffffff, 0xffff00, 0xff0000 };

/* The command, with its arguments, that every driver sends first. */
constexpr u8 long_key[] = { 0xaa, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18 };
constexpr u8 short_key[] = { 0x4d, 0x78 };

struct colour_variant {
	std::string_view name;
	std::span<const epaper_command> commands;
	std::span<const u32> dots;
	int dots_a_byte;
	byte_span key{};
	bool rests_busy = false; /* Waveshare waits for that after 02 */
};

constexpr colour_variant colour_variants[] = {
	{ "spectra6", spectra6_commands, spectra6_dots, 2, long_key },
	{ "ac073tc1", ac073tc1_commands, acep_dots, 2, long_key },
	{ "uc8159", uc8159_commands, acep_dots, 2, {}, true },
	{ "jd79661", jd79661_commands, four_colour_dots, 4, short_key },
	{ "jd79668", jd79668_commands, four_colour_dots, 4, short_key },
};

class colour_epaper final : public epaper_chip {
public:
	colour_epaper(const model &module, const colour_variant &variant, u32 seed)
		: epaper_chip(module, { .commands = variant.commands,
					.busy_is_high = false,
					.busy_in_sleep = false }),
		  variant_(variant), glass_(module.width, module.height, 0, colours::rgb)
	{
		noise random(seed);

		for (std::size_t i = 0; i < glass_.count(); i++)
			glass_.set(i, colour_of(variant.dots[random.below(4)]));
	}

	image glass() const override { return glass_; }

	void set_glass(const image &picture) override
	{
		if (picture.extent() != glass_.extent())
			fail("a picture of {}x{} does not fit glass of {}x{}", picture.width,
			     picture.height, glass_.width, glass_.height);
		glass_ = converted(picture, colours::rgb);
	}

private:
	/* Bits of the first arguments of commands 00 and 50. */
	static constexpr u8 rows_in_order = 0x08, columns_in_order = 0x04, booster_runs = 0x03;
	static constexpr u8 codes_as_they_are = 0x10;

	static constexpr microseconds time_to_rise = 130ms, time_to_fall = 80ms;

	size resolution() const
	{
		const auto &bytes = registers_[0x61];

		return { bytes[0] << 8 | bytes[1], bytes[2] << 8 | bytes[3] };
	}

	std::size_t picture_bytes() const
	{
		return std::size_t(resolution().width / variant_.dots_a_byte) * resolution().height;
	}

	bool has_key() const
	{
		const byte_span key = variant_.key;

		return key.empty() ||
		       std::equal(key.begin() + 1, key.end(), registers_[key[0]].begin());
	}

	void lose_ram() override { ram_.clear(); }

	void load_defaults() override
	{
		epaper_chip::load_defaults();
		rests_busy_ = false;
	}

	/* Nothing says that RAM outlasts it. */
	void reset_pulse() override
	{
		lose_ram();
		load_defaults();
	}

	void execute(u8 opcode) override
	{
		switch (opcode) {
		case 0x00:
			if (!has_key())
				remark("the set-up does not begin with command {:02X} and its key",
				       variant_.key[0]);
			break;
		case 0x02:
			start({ .time = high_voltage_ ? time_to_fall : 1ms, .ends_voltage = true });
			rests_busy_ = variant_.rests_busy || quirks.rests_busy;
			break;
		case 0x04:
			power_on();
			break;
		case 0x07:
			if (registers_[0x07][0] != 0xa5)
				return remark("deep sleep needs the argument A5");
			fall_asleep();
			break;
		case 0x10:
			ram_.clear();
			break;
		case 0x12:
			refresh();
			break;
		default:
			break;
		}
	}

	void store(u8 /* opcode */, byte_span bytes) override
	{
		/* No chip has RAM for more, whatever its resolution says. */
		constexpr std::size_t most = 800 * 600 / 2;

		if (ram_.size() + bytes.size() > std::min(picture_bytes(), most))
			return remark("more data than the resolution takes");
		ram_.insert(ram_.end(), bytes.begin(), bytes.end());
	}

	void power_on()
	{
		rests_busy_ = false;
		if ((registers_[0x00][0] & booster_runs) != booster_runs) {
			remark("the booster is not chosen, and the module has no other supply");
			return start({ .time = 1ms });
		}
		start({ .time = high_voltage_ ? 1ms : time_to_rise });
		high_voltage_ = true;
	}

	u32 dot_in_ram(int column, int row) const
	{
		const int bits = 8 / variant_.dots_a_byte;
		const std::size_t dot = std::size_t(row) * resolution().width + column;
		const std::size_t at = dot / variant_.dots_a_byte;

		if (at >= ram_.size())
			return spoilt;

		const std::size_t code =
			static_cast<u8>(ram_[at] << dot % variant_.dots_a_byte * bits) >>
			(8 - bits);
		return code < variant_.dots.size() ? variant_.dots[code] : spoilt;
	}

	/* Returns whether every dot has an ink. */
	bool read_ram(image &dots) const
	{
		const u8 order = registers_[0x00][0];
		const auto [columns, rows] = resolution();
		bool whole = true;

		for (int y = 0; y < dots.height; y++) {
			const int row = order & rows_in_order ? y : rows - 1 - y;

			for (int x = 0; x < dots.width; x++) {
				const u32 dot = dot_in_ram(
					order & columns_in_order ? x : columns - 1 - x, row);

				whole &= dot != spoilt;
				dots.set(y * dots.width + x, colour_of(dot));
			}
		}
		return whole;
	}

	void refresh()
	{
		const size wanted = { (module_.width + 7) / 8 * 8, module_.height };

		if (!high_voltage_) {
			remark("a refresh without the high voltage");
			return start({ .time = 1ms });
		}
		if (!(registers_[0x50][0] & codes_as_they_are))
			remark("command 50 has not set the polarity that the inks' codes need");
		sense();

		next_ = image(module_.width, module_.height, colour_of(spoilt).red, colours::rgb);
		if (resolution() != wanted)
			remark("the resolution is {}x{}, but the glass takes {}x{}",
			       resolution().width, resolution().height, wanted.width,
			       wanted.height);
		else if (!read_ram(next_))
			remark("a refresh shows {}",
			       ram_.size() < picture_bytes()
				       ? "RAM that was never written, or was lost"
				       : "a code that is no ink of this glass");
		start({ .time = count_drive(), .drives = true });
	}

	void end_drive(bool whole) override
	{
		glass_ = std::move(next_);
		if (!whole)
			glass_.fill(colour_of(spoilt).red);
	}

	const colour_variant &variant_;
	std::vector<u8> ram_; /* what has come since command 10 */
	image glass_;
	image next_; /* what the refresh at hand will leave */
};

} // namespace

std::unique_ptr<simulator> make_colour_epaper(const model &module, u32 seed)
{
	const auto *variant =
		std::ranges::find(colour_variants, module.facts().name, &colour_variant::name);

	return std::make_unique<colour_epaper>(module, *variant, seed);
}

} // namespace glassd::sim
