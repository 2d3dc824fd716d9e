// SPDX-License-Identifier: MIT
#pragma once

#include <iconv.h>

#include <optional>
#include <string>
#include <string_view>

#include "base/owned.h"
#include "base/units.h"

namespace glassd {

using converter = owned<void, iconv_close>;

/* Null if iconv lacks either encoding. "WCHAR_T" is char32_t. */
converter open_converter(const std::string &from, const std::string &to);

/* Turns bytes, however they are split, into composed characters (NFC). */
class text_decoder {
public:
	/* Without an encoding it takes UTF-8, unless the first bytes are UTF-16 or UTF-32. */
	explicit text_decoder(const std::optional<std::string> &encoding);

	/* What is not in the encoding becomes U+FFFD, with one warning. */
	std::u32string decode(std::string_view bytes, bool last);

private:
	void start(const std::string &encoding);

	std::string encoding_;
	converter converter_;
	std::string pending_;
	bool warned_ = false;
};

inline constexpr char32_t escape_code = 033;

/* Of the ECMA-48 sequence that `text` starts with; npos if unfinished. A line's end ends it too. */
std::size_t escape_length(std::u32string_view text);

/* LF, VT, FF, NEL and the line and paragraph separators. What CR does depends on the reader. */
constexpr bool ends_line(char32_t c)
{
	return (c >= '\n' && c <= '\f') || c == 0x85 || c == 0x2028 || c == 0x2029;
}

constexpr bool is_control(char32_t c)
{
	return c < ' ' || (c >= 0x7f && c < 0xa0);
}

/* Without escape sequences and controls but the tab, and with every line end as LF. */
std::u32string printable_characters(std::u32string_view text);

/* The most that Unicode's stream-safe format puts on one letter. To shape more takes minutes. */
inline constexpr int max_marks = 30;

/* Leaves out those past max_marks in a row, with a warning. */
std::u32string without_heaped_marks(std::u32string_view text);

/* As libunistring, HarfBuzz and FriBidi take them. */
inline const u32 *code_points(std::u32string_view text)
{
	return reinterpret_cast<const u32 *>(text.data());
}

} // namespace glassd
