// SPDX-License-Identifier: MIT
#include "command/list.h"
#include "command/options.h"
#include "control/drawing.h"
#include "text/text.h"

namespace glassd {

command text_command()
{
	static constexpr choice<alignment> align_choices[] = {
		{ "left", alignment::start },
		{ "centre", alignment::centre },
		{ "right", alignment::end },
	};
	static constexpr choice<alignment> valign_choices[] = {
		{ "top", alignment::start },
		{ "middle", alignment::centre },
		{ "bottom", alignment::end },
	};
	static text_options given;
	const std::vector<option> options = {
		string_option("--font", "FONT", given.font_name,
			      "A family, a fontconfig pattern such as serif:bold, or a file"),
		integer_option("--size", given.size, 4, 512, "In dots (the largest that fits)"),
		flag_option("--no-wrap", given.no_wrap, "Keep the lines as they are given"),
		choice_option("--align", given.align, align_choices, "Across the panel"),
		choice_option("--valign", given.valign, valign_choices, "Down the panel"),
		colour_choice_option("--ink", given.ink, "The colour of the letters"),
		colour_choice_option("--background", given.background, "The colour behind them"),
		flag_option("--invert", given.invert, "Swap the letters' colour and the ground's"),
		string_option("--encoding", "NAME", given.encoding,
			      "One of iconv's, such as CP1252 (UTF-8)"),
	};
	const auto paint = [](surface &target, const std::string &text) {
		const panel_status &panel = target.panel();

		given.ink.warn_if_lacking(panel, "the text is in its usual ink");
		given.background.warn_if_lacking(panel, "the text is on its usual background");
		if (text == "-")
			follow_input(target, given);
		else
			target.draw(text_for(target, text, given));
	};

	return drawing_command("text", "Show text, or a scrolling log",
			       { "TEXT", "One argument, or - to be a terminal for standard input" },
			       options, paint);
}

} // namespace glassd
