// SPDX-License-Identifier: MIT
#include "text/characters.h"

#include <uninorm.h>
#include <uniwidth.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "base/error.h"
#include "base/log.h"

namespace glassd {

using namespace std::string_view_literals;

static constexpr char32_t replacement_character = 0xfffd;

converter open_converter(const std::string &from, const std::string &to)
{
	iconv_t opened = iconv_open(to.c_str(), from.c_str());

	return converter(opened == reinterpret_cast<iconv_t>(-1) ? nullptr : opened);
}

/* By a byte-order mark, or by the zeros around two Latin characters. */
static const char *apparent_encoding(std::string_view bytes)
{
	std::string zeros(bytes.substr(0, 4));

	for (char &c : zeros)
		c = c ? 'x' : '0';
	if (bytes.starts_with("\xff\xfe\0\0"sv))
		return "UTF-32LE";
	if (bytes.starts_with("\0\0\xfe\xff"sv))
		return "UTF-32BE";
	if (bytes.starts_with("\xff\xfe") || zeros == "x0x0")
		return "UTF-16LE";
	if (bytes.starts_with("\xfe\xff") || zeros == "0x0x")
		return "UTF-16BE";
	return "UTF-8";
}

static std::size_t code_unit_size(const std::string &encoding)
{
	return strcasestr(encoding.c_str(), "UTF-32")	? 4
	       : strcasestr(encoding.c_str(), "UTF-16") ? 2
							: 1;
}

static std::u32string composed(std::u32string text)
{
	/* Nothing below the combining marks can change. */
	if (text.empty() || *std::max_element(text.data(), text.data() + text.size()) < 0x300)
		return text;

	/* glibc lets UTF-8 go past the end of Unicode. Joined files have marks in the middle. */
	std::ranges::replace_if(
		text, [](char32_t c) { return c > 0x10ffff; }, replacement_character);
	std::erase(text, U'\ufeff');

	std::size_t length = 0;
	const owned<u32, std::free> normal(
		u32_normalize(UNINORM_NFC, code_points(text), text.size(), nullptr, &length));
	if (!normal)
		throw std::bad_alloc();
	return { normal.get(), normal.get() + length };
}

text_decoder::text_decoder(const std::optional<std::string> &encoding)
{
	if (encoding)
		start(*encoding);
}

void text_decoder::start(const std::string &encoding)
{
	encoding_ = encoding;
	converter_ = open_converter(encoding, "WCHAR_T");
	if (!converter_ || encoding.empty())
		fail("there is no encoding '{}'; choose one from `iconv -l`, such as CP1252",
		     encoding);
}

std::u32string text_decoder::decode(std::string_view bytes, bool last)
{
	pending_ += bytes;
	if (!converter_) {
		if (!last && pending_.size() < 4 &&
		    pending_.find_first_of("\0\xfe\xff"sv) != pending_.npos)
			return {};
		start(apparent_encoding(pending_));
	}

	std::u32string text;
	char *in = pending_.data();
	std::size_t left = pending_.size();
	for (bool more = true; more;) {
		char32_t block[1024];
		char *out = reinterpret_cast<char *>(block);
		std::size_t room = sizeof(block);

		/* A call without input gives up a letter that was waiting for its accent. */
		more = left > 0;
		const bool stopped = iconv(converter_.get(), more || !last ? &in : nullptr, &left,
					   &out, &room) == static_cast<std::size_t>(-1);
		const int reason = errno;

		text.append(block, std::size(block) - room / sizeof(char32_t));
		if (!stopped || reason == E2BIG || !left)
			continue;
		if (reason == EINVAL && !last)
			break;
		if (!std::exchange(warned_, true))
			log_warning(
				"the text is not {} at the byte 0x{:02x}; name its encoding, as "
				"in --encoding CP1252",
				encoding_, static_cast<u8>(*in));

		const std::size_t skipped = std::min(left, code_unit_size(encoding_));
		text += replacement_character;
		in += skipped;
		left -= skipped;
	}
	pending_.erase(0, pending_.size() - left);
	return composed(std::move(text));
}

std::size_t escape_length(std::u32string_view text)
{
	if (text.size() < 2)
		return text.npos;

	/* A title or other string. Of the ESC \ that may end it, ESC starts the next sequence. */
	if (U"]PX^_"sv.find(text[1]) != text.npos) {
		const std::size_t end = text.find_first_of(U"\a\033\n", 2);

		return end == text.npos ? end : end + (text[end] == '\a');
	}

	const bool control_sequence = text[1] == '[';
	const char32_t first_final = control_sequence ? '@' : '0';
	for (std::size_t i = 1 + control_sequence; i < text.size(); i++)
		if (text[i] < ' ' || text[i] >= first_final)
			return i + (text[i] >= ' ' && text[i] <= '~');
	return text.npos;
}

std::u32string printable_characters(std::u32string_view text)
{
	std::u32string out;
	std::size_t line_start = 0;

	while (!text.empty()) {
		const char32_t c = text[0];

		text.remove_prefix(c == escape_code ? std::min(escape_length(text), text.size())
						    : 1);
		if (c == '\r' && (text.starts_with('\n') || text.starts_with(U"\r\n")))
			continue;
		if (c == '\r' || ends_line(c)) {
			out += '\n';
			line_start = out.size();
		} else if (c == '\b' && out.size() > line_start) {
			out.pop_back();
		} else if (c == '\t' || !is_control(c)) {
			out += c;
		}
	}
	return out;
}

std::u32string without_heaped_marks(std::u32string_view text)
{
	std::u32string out;
	int marks = 0;

	for (const char32_t c : text) {
		marks = uc_width(c, "UTF-8") == 0 ? marks + 1 : 0;
		if (marks <= max_marks)
			out += c;
	}
	if (out.size() < text.size())
		log_warning("a letter has more than {} marks, and is shown without the rest",
			    max_marks);
	return out;
}

} // namespace glassd
