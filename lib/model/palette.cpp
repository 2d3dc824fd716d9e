// SPDX-License-Identifier: MIT
#include "model/palette.h"

#include <algorithm>
#include <charconv>

#include "yaml/keys.h"

namespace glassd {

using conf::field;
using conf::keys;

/* In each of red, green and blue. With less, the gamut would magnify every error of the looks. */
static constexpr int least_contrast = 32;

const ink_palette &known_inks()
{
	static const ink_palette all = {
		{ .name = "white", .pure = pure_white },
		{ .name = "black", .pure = pure_black },
		{ .name = "yellow", .pure = colour_of(0xffff00) },
		{ .name = "red", .pure = pure_red },
		{ .name = "blue", .pure = colour_of(0x0000ff) },
		{ .name = "green", .pure = colour_of(0x00ff00) },
		{ .name = "orange", .pure = colour_of(0xff8000) },
	};

	return all;
}

void declare_colour(const keys &on, const char *name, u32 &colour)
{
	const field value = on.key(name, fmt::format("#{:06x}", colour));

	if (!value)
		return;

	const std::string &text = value.text();
	const std::size_t prefix = text.starts_with('#')		? 1
				   : conf::fold(text).starts_with("0x") ? 2
									: 0;
	const char *end = text.data() + text.size();

	if (text.size() != prefix + 6 ||
	    std::from_chars(text.data() + prefix, end, colour, 16).ptr != end)
		value.refuse_value("six hexadecimal digits, as in \"#ffd800\"");
}

static void declare_colour(const keys &on, const char *name, colour &value)
{
	u32 code = code_of(value);

	declare_colour(on, name, code);
	value = colour_of(code);
}

void declare_ink(const keys &on, int max_code, palette_ink &ink)
{
	if (const field code = on.key("code", int{ ink.code }))
		ink.code = code.integer(0, max_code);
	declare_colour(on, "pure", ink.pure);
	declare_colour(on, "look", ink.look);
}

static void declare_each_ink(const keys &on, int max_code, ink_palette &palette)
{
	ink_palette changed;

	for (const palette_ink &usual : known_inks()) {
		const auto old = std::ranges::find(palette, usual.name, &palette_ink::name);
		const bool inherited = old != palette.end();
		const field given = on.whole[usual.name];
		palette_ink ink = inherited ? *old : usual;

		if (given ? given.is_off() : !inherited) {
			on.key(usual.name, {});
			continue;
		}
		on.section(usual.name, [&](const keys &each) {
			if (!inherited) {
				each.whole.need("code", "2");
				each.whole.need("look", "\"#cdca00\"");
			}
			declare_ink(each, max_code, ink);
		});
		changed.push_back(std::move(ink));
	}
	palette = std::move(changed);
}

/* White or black, which every palette has in its place. */
static void check_neutral(const field &section, const ink_palette &palette, int index)
{
	const palette_ink &usual = known_inks()[index];

	if (std::ranges::count(palette, usual.name, &palette_ink::name) == 0)
		section.refuse_key("inks has no {0}, which all glass needs; add it, as in {0}: "
				   "{{code: {1}, look: \"#{2:06x}\"}}",
				   usual.name, 1 - index, code_of(usual.pure));
	if (palette[index].pure != usual.pure)
		section[usual.name]["pure"].refuse_value(
			fmt::format("\"#{:06x}\", and give the ink's colour on glass as its 'look'",
				    code_of(usual.pure)));
}

static void check_contrast(const field &section, colour white, colour black)
{
	const int least = std::min(
		{ white.red - black.red, white.green - black.green, white.blue - black.blue });

	if (least < least_contrast)
		section.refuse_key(
			"white looks #{:06x} and black #{:06x}; make white lighter by {} "
			"or more in each of red, green and blue",
			code_of(white), code_of(black), least_contrast);
}

static void check_colourful(const field &entry, const palette_ink &ink)
{
	if (ink.pure.is_grey())
		entry["pure"].refuse_value("a colour that is no grey");
	if (ink.look.is_grey())
		entry["look"].refuse_value("a colour that is no grey");
}

static void check_apart(const field &section, const palette_ink &one, const palette_ink &other)
{
	/* The fault is with the one that this model has changed. */
	const field entry = section[other.name] ? section[other.name] : section[one.name];
	const char *shared = one.code == other.code   ? "code"
			     : one.pure == other.pure ? "pure colour"
			     : one.look == other.look ? "look"
						      : nullptr;

	if (shared)
		entry.refuse_key("the inks {} and {} have the same {}; give each its own", one.name,
				 other.name, shared);
}

static void check_palette(const field &section, const ink_palette &palette)
{
	check_neutral(section, palette, white_ink);
	check_neutral(section, palette, black_ink);
	check_contrast(section, palette[white_ink].look, palette[black_ink].look);
	if (palette.size() == first_colour_ink)
		section.refuse_key("inks has only white and black; add a coloured ink");
	for (std::size_t i = 0; i < palette.size(); i++) {
		if (i >= first_colour_ink)
			check_colourful(section[palette[i].name], palette[i]);
		for (std::size_t earlier = 0; earlier < i; earlier++)
			check_apart(section, palette[earlier], palette[i]);
	}
}

void declare_palette(const keys &on, model &module)
{
	/* The border's ink is named by three bits, so no glass has a higher code. */
	const int max_code = std::min(1 << module.facts().refreshing.ink_bits, max_inks) - 1;
	const field section = on.whole["inks"];

	if (module.palette.empty())
		on.whole.need("inks", "{white: {code: 1, look: \"#bec8c8\"}, ...}");
	on.section("inks",
		   [&](const keys &each) { declare_each_ink(each, max_code, module.palette); });
	if (!section)
		return;

	check_palette(section, module.palette);
	if (section["white"] && !on.whole["light_colour"])
		module.light_colour = code_of(module.palette[white_ink].look);
	if (section["black"] && !on.whole["dark_colour"])
		module.dark_colour = code_of(module.palette[black_ink].look);
}

} // namespace glassd
