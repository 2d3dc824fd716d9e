// SPDX-License-Identifier: MIT
#include "decode/tiff_directory.h"

#include "decode/bytes.h"

namespace glassd {

bool is_tiff(std::string_view file)
{
	using namespace std::string_view_literals;

	const std::string_view magic = bytes_at(file, 0, 4);

	return magic == "II*\0"sv || magic == "MM\0*"sv || magic == "II+\0"sv || magic == "MM\0+"sv;
}

tiff_directory::tiff_directory(std::string_view file) : file_(is_tiff(file) ? file : "")
{
	word_ = number(2, 2) == '+' ? 8 : 4;
	start_ = number(word_, word_);
}

u64 tiff_directory::number(u64 at, int bytes) const
{
	return file_.starts_with('I') ? little_endian(file_, at, bytes)
				      : big_endian(file_, at, bytes);
}

static int bytes_of_tiff_integer(u64 type)
{
	switch (type) {
	case 1: /* BYTE */
		return 1;
	case 3: /* SHORT */
		return 2;
	case 4:	 /* LONG */
	case 13: /* IFD */
		return 4;
	case 16: /* LONG8 */
	case 18: /* IFD8 */
		return 8;
	default:
		return 0;
	}
}

/* An entry is a tag, a type, a count, and a word that holds the values or else their offset. */
std::optional<u64> tiff_directory::value(tiff_tag tag, u64 index) const
{
	const int head = word_ == 8 ? 8 : 2;
	const int entry = 4 + 2 * word_;
	u64 at = start_ + head;

	for (u64 left = number(start_, head); left && at < file_.size(); left--, at += entry) {
		if (number(at, 2) != static_cast<u64>(tag))
			continue;

		const int bytes = bytes_of_tiff_integer(number(at + 2, 2));
		const u64 count = number(at + 4, word_);
		const u64 last_word = at + 4 + word_;

		if (!bytes || index >= count)
			break;

		const bool in_place = count <= static_cast<u64>(word_ / bytes);
		const u64 first = in_place ? last_word : number(last_word, word_);

		return number(first + index * bytes, bytes);
	}
	return std::nullopt;
}

std::optional<tiff_directory> tiff_directory::child(u64 index) const
{
	const std::optional<u64> start = value(tiff_tag::sub_directories, index);
	tiff_directory other = *this;

	if (!start)
		return std::nullopt;
	other.start_ = *start;
	return other;
}

} // namespace glassd
