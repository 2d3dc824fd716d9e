// SPDX-License-Identifier: MIT
#include "setup/inky.h"

#include <algorithm>

#include "setup/header_i2c.h"

namespace glassd::setup {

namespace {

struct inky_board {
	std::vector<int> variants;
	const char *name;
	size dots;
	std::string_view model{};
};

struct inky_record {
	size dots;
	int variant;
	bool dated;
};

} // namespace

/* The variants, and the record's layout, are those of eeprom.py and auto.py in pimoroni/inky. */
static constexpr std::size_t inky_record_size = 29;

static const std::vector<inky_board> &inky_boards()
{
	static const std::vector<inky_board> all = {
		{ { 1, 4, 5 }, "pHAT", { 212, 104 } },
		{ { 2, 3, 6, 7, 8 }, "wHAT", { 400, 300 } },
		{ { 10, 11, 12 }, "pHAT with an SSD1608", { 250, 122 } },
		{ { 14 }, "Impression 5.7", { 600, 448 }, "inky-impression-5in7" },
		{ { 15, 16 }, "Impression 4 in seven colours", { 640, 400 } },
		{ { 17, 18, 19 }, "wHAT with an SSD1683", { 400, 300 } },
		{ { 20 },
		  "Impression 7.3 in seven colours",
		  { 800, 480 },
		  "inky-impression-7in3-acep" },
		{ { 21, 27 }, "Impression 13.3", { 1600, 1200 } },
		{ { 22, 26 },
		  "Impression 7.3 with Spectra 6",
		  { 800, 480 },
		  "inky-impression-7in3" },
		{ { 23 }, "pHAT in four colours", { 250, 122 }, "inky-phat-bwry" },
		{ { 24 }, "wHAT in four colours", { 400, 300 }, "inky-what-bwry" },
		{ { 25 }, "Impression 4.0 with Spectra 6", { 600, 400 }, "inky-impression-4in0" },
	};

	return all;
}

/* Width, height, colours, the board's revision, the variant, and a date after its length. */
static inky_record parse_inky_record(byte_span bytes)
{
	const std::string date(bytes.begin() + 8, bytes.end());

	return { .dots = { bytes[0] | bytes[1] << 8, bytes[2] | bytes[3] << 8 },
		 .variant = bytes[6],
		 .dated = date.starts_with("20") && date[4] == '-' && date[7] == '-' };
}

/* Some of the glass is portrait, on a board that is sold as landscape. */
static bool has_size(const inky_board &board, size dots)
{
	return dots == board.dots || dots == size{ board.dots.height, board.dots.width };
}

static inky_answer identify_inky(const inky_record &record)
{
	const std::vector<inky_board> &boards = inky_boards();
	const auto board = std::ranges::find_if(boards, [&](const inky_board &one) {
		return std::ranges::count(one.variants, record.variant) > 0;
	});
	const bool usual_size = std::ranges::any_of(
		boards, [&](const inky_board &one) { return has_size(one, record.dots); });
	const std::string dots = fmt::format("{}x{}", record.dots.width, record.dots.height);

	if (!usual_size && !record.dated)
		return { "something answers, but not as an Inky's EEPROM does" };
	if (board == boards.end())
		return { fmt::format("an Inky of {} answers, but glassd has no model for its "
				     "variant, {}",
				     dots, record.variant),
			 true };
	if (!has_size(*board, record.dots))
		return { fmt::format("an EEPROM names an Inky {}, but gives {} for its {}x{} dots, "
				     "and is not believed",
				     board->name, dots, board->dots.width, board->dots.height) };
	return { fmt::format("an Inky {} answers, of {}{}", board->name, dots,
			     board->model.empty() ? ", but glassd has no model for it" : ""),
		 true, board->model };
}

inky_answer ask_inky(const doctor::host &machine)
{
	const bus_settings bus = { .type = bus_type::i2c,
				   .device = header_i2c,
				   .address = inky_address };
	std::vector<u8> bytes;

	try {
		require_bus_device(bus, machine);
		bytes = machine.eeprom(bus, inky_record_size);
	} catch (const error &fault) {
		if (fault.code() == ENXIO)
			return { "nothing answers" };
		if (fault.code() == EACCES)
			return { fmt::format("run this with sudo to have {} tried", header_i2c) };
		return { fault.what() };
	}
	if (std::ranges::all_of(bytes, [](u8 byte) { return byte == 0xff; }))
		return { "an EEPROM answers, but it is blank" };
	return identify_inky(parse_inky_record(bytes));
}

std::string attached_inky(const doctor::host &machine)
{
	const inky_answer answer = ask_inky(machine);

	if (!answer.model.empty())
		return std::string(answer.model);
	if (answer.is_inky)
		fail("{}; for those that it has, see: glassctl models inky", answer.text);
	fail("cannot tell from address {:#04x} which Inky this is: {}. To name it yourself, choose "
	     "from: glassctl models inky",
	     inky_address, answer.text);
}

bool is_inky(const model &module)
{
	return std::ranges::count(inky_boards(), module.name, &inky_board::model) > 0;
}

std::string inky_mismatch(const model &module, const doctor::host &machine)
{
	const inky_answer answer = is_inky(module) ? ask_inky(machine) : inky_answer{};

	if (!answer.is_inky || answer.model == module.name)
		return {};
	if (answer.model.empty())
		return fmt::format("{}; do not use {} on it", answer.text, module.name);
	return fmt::format("{}, so {} is the wrong model; choose {}", answer.text, module.name,
			   answer.model);
}

} // namespace glassd::setup
