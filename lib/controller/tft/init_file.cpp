// SPDX-License-Identifier: MIT
#include "controller/tft/init_file.h"

#include "base/digits.h"
#include "base/error.h"
#include "yaml/spelling.h"

namespace glassd::dcs {

using namespace std::string_view_literals;

static constexpr std::string_view magic = "MIPI DBI\0\0\0\0\0\0\0"sv;
static constexpr std::size_t most_arguments = 255;

/* A NOP with one argument stands for a wait. */
static init_step step_of(std::vector<u8> bytes)
{
	if (bytes.size() == 2 && bytes[0] == 0)
		return { .wait = milliseconds(bytes[1]) };
	return { std::move(bytes) };
}

static std::vector<init_step> parse_binary(std::string_view content, const std::string &name)
{
	std::vector<init_step> steps;

	if (!content.starts_with(magic) || content.size() == magic.size())
		fail("{}: byte 0: it does not start with 'MIPI DBI', seven zeros and a version; "
		     "make it with mipi-dbi-cmd, or name that program's text",
		     name);
	if (const u8 version = content[magic.size()]; version != 1)
		fail("{}: byte {}: the version is {}; only 1 is known", name, magic.size(),
		     version);

	for (std::size_t at = magic.size() + 1; at < content.size();) {
		const u8 opcode = content[at];
		const std::size_t left = content.size() - at;
		const std::size_t count = left > 1 ? static_cast<u8>(content[at + 1]) : 0;

		if (left < 2 + count)
			fail("{}: byte {}: the file ends within command {:#04x}; copy or make it "
			     "again",
			     name, at, opcode);

		const std::string_view arguments = content.substr(at + 2, count);
		std::vector<u8> bytes = { opcode };

		bytes.insert(bytes.end(), arguments.begin(), arguments.end());
		steps.push_back(step_of(std::move(bytes)));
		at += 2 + count;
	}
	return steps;
}

/* As Python's int(word, 0), by which mipi-dbi-cmd reads them. */
static std::optional<unsigned> byte_in(std::string_view word)
{
	constexpr std::pair<std::string_view, int> bases[] = { { "xX", 16 },
							       { "oO", 8 },
							       { "bB", 2 } };

	if (word.size() < 2 || word[0] != '0')
		return number_in(word, 0U, 255U);
	for (const auto &[letters, base] : bases)
		if (letters.find(word[1]) != letters.npos)
			return number_in(word.substr(2), 0U, 255U, base);
	return number_in(word, 0U, 0U);
}

static std::string_view next_word(std::string_view &rest)
{
	constexpr std::string_view blanks = " \t\r";

	rest.remove_prefix(std::min(rest.find_first_not_of(blanks), rest.size()));

	const std::string_view word = rest.substr(0, rest.find_first_of(blanks));

	rest.remove_prefix(word.size());
	return word;
}

/* `place` is "NAME:LINE". */
static std::optional<init_step> parse_line(std::string_view line, const std::string &place)
{
	std::string_view rest = line.substr(0, line.find('#'));
	const std::string_view keyword = next_word(rest);
	std::vector<u8> bytes;

	if (keyword.empty())
		return std::nullopt;
	if (keyword != "command" && keyword != "delay")
		fail("{}: {} is no keyword; start the line with command or delay", place,
		     conf::cite(keyword));

	for (std::string_view word = next_word(rest); !word.empty(); word = next_word(rest)) {
		const std::optional<unsigned> byte = byte_in(word);

		if (!byte && keyword == "delay")
			fail("{}: {} is no delay; write 0 to 255 ms, and several lines for more",
			     place, conf::cite(word));
		if (!byte)
			fail("{}: {} is no byte; write 0 to 255, as 17, 0x11, 0o21 or 0b10001",
			     place, conf::cite(word));
		bytes.push_back(*byte);
	}

	if (keyword == "delay" && bytes.size() != 1)
		fail("{}: the delay has {} numbers; give one, as in delay 120", place,
		     bytes.size());
	if (keyword == "delay")
		return init_step{ .wait = milliseconds(bytes[0]) };
	if (bytes.empty() || bytes.size() > 1 + most_arguments)
		fail("{}: the command has {} bytes; give its own, and up to {} arguments", place,
		     bytes.size(), most_arguments);
	return step_of(std::move(bytes));
}

static std::vector<init_step> parse_text(std::string_view content, const std::string &name)
{
	std::vector<init_step> steps;

	if (content.starts_with("\xef\xbb\xbf"))
		content.remove_prefix(3);
	for (int number = 1; !content.empty(); number++) {
		const std::string_view line = content.substr(0, content.find('\n'));

		if (const auto step = parse_line(line, fmt::format("{}:{}", name, number)))
			steps.push_back(*step);
		content.remove_prefix(std::min(line.size() + 1, content.size()));
	}
	return steps;
}

std::vector<init_step> parse_init(std::string_view content, const std::string &name)
{
	const bool binary = content.starts_with("MIPI") || content.find('\0') != content.npos;

	if (content.starts_with("\xff\xfe") || content.starts_with("\xfe\xff"))
		fail("{}:1: the file is in UTF-16; save it as UTF-8", name);

	std::vector<init_step> steps =
		binary ? parse_binary(content, name) : parse_text(content, name);

	if (steps.empty())
		fail("{}: the file has no commands; name one that starts the panel", name);
	return steps;
}

} // namespace glassd::dcs
