// SPDX-License-Identifier: MIT
#include "schedule/stored_inks.h"

#include <algorithm>

#include "base/error.h"
#include "model/palette.h"

namespace glassd {

std::string ink_names(const ink_palette &palette)
{
	std::string names;

	for (const palette_ink &ink : palette)
		names += names.empty() ? ink.name : " " + ink.name;
	return names;
}

static int shift_of_dot(int x)
{
	return x % 2 ? 0 : 4;
}

std::string ink_digits(const frame &picture)
{
	std::string digits;

	digits.reserve(static_cast<std::size_t>(picture.width) * picture.height);
	for (int y = 0; y < picture.height; y++) {
		const u8 *pairs = picture.row(y);

		for (int x = 0; x < picture.width; x++)
			digits += static_cast<char>('0' + (pairs[x / 2] >> shift_of_dot(x) & 15));
	}
	return digits;
}

static int index_of_ink(std::string_view name, const ink_palette &palette)
{
	const auto own = std::ranges::find(palette, name, &palette_ink::name);
	const auto known = std::ranges::find(known_inks(), name, &palette_ink::name);

	if (own != palette.end())
		return static_cast<int>(own - palette.begin());
	if (known == known_inks().end())
		fail("it is damaged: an ink is unknown");
	return nearest_ink(palette, known->pure);
}

static std::vector<int> indices_of_inks(std::string_view names, const ink_palette &palette)
{
	std::vector<int> indices;

	while (!names.empty()) {
		const std::string_view name = names.substr(0, names.find(' '));

		if (indices.size() == max_inks)
			fail("it is damaged: it has too many inks");
		indices.push_back(index_of_ink(name, palette));
		names.remove_prefix(std::min(name.size() + 1, names.size()));
	}
	return indices;
}

frame frame_of_inks(std::string_view digits, std::string_view names, size glass,
		    const ink_palette &palette)
{
	/* A format lasts for good, so no file may bring a palette of its own. */
	const ink_palette &wanted = palette.empty() ? known_inks() : palette;
	const std::vector<int> indices = indices_of_inks(names, wanted);

	if (std::ssize(digits) != glass.width * glass.height)
		fail("it is damaged: the picture has the wrong size");

	frame picture(glass, rows_of_inks(wanted));

	for (int y = 0; y < glass.height; y++) {
		u8 *pairs = picture.row(y);

		for (int x = 0; x < glass.width; x++) {
			const int digit = digits[y * glass.width + x] - '0';

			if (digit < 0 || digit >= std::ssize(indices))
				fail("it is damaged: a dot has no ink");
			pairs[x / 2] |= indices[digit] << shift_of_dot(x);
		}
	}
	return picture;
}

} // namespace glassd
