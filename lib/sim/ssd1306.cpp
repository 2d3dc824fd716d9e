// SPDX-License-Identifier: MIT
/* Solomon's SSD1306, on a module that uses its charge pump. */
#include <utility>

#include "sim/oled.h"

namespace glassd::sim {
namespace {

class ssd1306 final : public oled {
public:
	ssd1306(const model &module, u32 seed) : oled(module, 128, 16, seed) {}

private:
	enum memory_mode { horizontal, vertical, by_page };

	void load_defaults() override
	{
		oled::load_defaults();
		supply_.contrast = 0x7f;
		mode_ = by_page;
		scrolling_ = false;
	}

	void scramble_registers(noise &random) override
	{
		oled::scramble_registers(random);
		supply_.pump = random.flag();
		scan_.fixed_lines = random.below(64);
		scan_.scrolled_lines = random.below(65);
		mode_ = static_cast<memory_mode>(random.below(3));
		scrolling_ = random.flag();
		addressing_.window = { { random.below(128), random.below(128) },
				       { random.below(8), random.below(8) } };
	}

	int arguments(u8 opcode) const override
	{
		switch (opcode) {
		case 0x20:
		case 0x8d:
			return 1;
		case 0x21 ... 0x22:
		case 0xa3:
			return 2;
		case 0x29 ... 0x2a:
			return 5;
		case 0x26 ... 0x27:
			return 6;
		default:
			return oled::arguments(opcode);
		}
	}

	/* The datasheet confines 00-1F and B0-B7 to page mode, but u8g2 uses them in any. */
	bool execute(u8 opcode, byte_span args) override
	{
		switch (opcode) {
		case 0x20:
			if ((args[0] & 3) > by_page)
				remark("addressing mode 3, which is invalid");
			else
				mode_ = static_cast<memory_mode>(args[0] & 3);
			break;
		case 0x21 ... 0x22:
			set_window(opcode == 0x21, args[0], args[1]);
			break;
		case 0x26 ... 0x27: /* the settings for continuous scrolling */
		case 0x29 ... 0x2a:
			break;
		case 0xa3:
			scan_.fixed_lines = args[0] & 63;
			scan_.scrolled_lines = args[1] & 127;
			break;
		case 0x2e ... 0x2f:
			if (std::exchange(scrolling_, opcode & 1))
				ram_.scramble(random_);
			break;
		case 0x8d:
			supply_.pump = args[0] & 4;
			break;
		default:
			return oled::execute(opcode, args);
		}
		return true;
	}

	void set_window(bool columns, int first, int last)
	{
		const int most = columns ? 127 : 7;

		if (first > last || last > most)
			remark("a window from {} to {} does not fit 0 to {}", first, last, most);
		first &= most;
		last &= most;

		if (columns) {
			addressing_.window.columns = { first, last };
			ram_.set_column(first);
		} else {
			addressing_.window.pages = { first, last };
			ram_.set_page(first);
		}
		if (mode_ == by_page)
			ram_.lose_address("data after a window was set in page mode, where its "
					  "effect is unknown; set page and column");
	}

	void store(byte_span bytes) override
	{
		addressing mode = addressing_;

		if (mode_ != by_page)
			mode.wrap = at_end::next_line;
		mode.page_first = mode_ == vertical;
		write_ram(bytes, mode);

		if (scrolling_) {
			ram_.scramble(random_);
			if (!disturbed())
				remark("data while the display scrolls, which corrupts RAM; send "
				       "2E");
		}
	}

	memory_mode mode_ = by_page;
	bool scrolling_ = false;
};

} // namespace

std::unique_ptr<simulator> make_ssd1306(const model &module, u32 seed)
{
	return std::make_unique<ssd1306>(module, seed);
}

} // namespace glassd::sim
