// SPDX-License-Identifier: MIT
#include "control/colour_choice.h"

#include "base/digits.h"
#include "base/log.h"
#include "command/options.h"
#include "view/status.h"

namespace glassd {

/* As in CSS, except that green is pure. usual_word() turns black and white into the first two. */
static constexpr choice<u32> colour_names[] = {
	{ "dark", 0x000000 },	{ "light", 0xffffff },	 { "red", 0xff0000 },
	{ "green", 0x00ff00 },	{ "blue", 0x0000ff },	 { "yellow", 0xffff00 },
	{ "cyan", 0x00ffff },	{ "magenta", 0xff00ff }, { "orange", 0xffa500 },
	{ "gold", 0xffd700 },	{ "pink", 0xffc0cb },	 { "purple", 0x800080 },
	{ "violet", 0xee82ee }, { "brown", 0xa52a2a },	 { "maroon", 0x800000 },
	{ "olive", 0x808000 },	{ "lime", 0x00ff00 },	 { "teal", 0x008080 },
	{ "navy", 0x000080 },	{ "silver", 0xc0c0c0 },	 { "grey", 0x808080 },
	{ "gray", 0x808080 },
};

static std::optional<u32> code_of_colour(const std::string &word)
{
	std::string digits = word.substr(word.starts_with('#'));

	if (const std::optional<u32> named = value_named(colour_names, word))
		return named;
	if (word.starts_with('#') && digits.size() == 3)
		digits = { digits[0], digits[0], digits[1], digits[1], digits[2], digits[2] };
	return digits.size() == 6 ? number_in<u32>(digits, 0, 0xffffff, 16) : std::nullopt;
}

option colour_choice_option(const char *name, colour_choice &target, const char *help)
{
	const auto store = [name, &target](const std::string &given) {
		const std::optional<u32> code = code_of_colour(usual_word(given));
		std::string names;

		for (const auto &known : colour_names)
			names.append(known.name).append(", ");
		if (!code)
			throw usage_error(fmt::format(
				"{} cannot be '{}', only {}or hex digits such as '#ff8000'", name,
				given, names));
		target = { given, colour_of(*code) };
	};

	return { name, "COLOUR", help, store };
}

std::optional<colour> colour_choice::on(const panel_status &panel) const
{
	if (!value || panel.depth)
		return value;
	for (const palette_ink &ink : panel.palette)
		if (ink.name == usual_word(name) || ink.pure == value)
			return ink.pure;

	const bool shown = value == pure_black || value == pure_white ||
			   (panel.red && value == pure_red) ||
			   (panel.greys > 2 && value->is_grey());

	return shown ? value : std::nullopt;
}

void colour_choice::warn_if_lacking(const panel_status &panel, std::string_view instead) const
{
	if (!value || on(panel))
		return;
	log_warning("{} has no {}, so {}{}", panel.name, name, instead,
		    panel.palette.empty() ? "" : "; its inks are " + describe_inks(panel.palette));
}

} // namespace glassd
