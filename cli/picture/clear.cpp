// SPDX-License-Identifier: MIT
#include "command/list.h"
#include "command/options.h"
#include "control/colour_choice.h"
#include "control/drawing.h"

namespace glassd {

command clear_command()
{
	static colour_choice background;
	static bool inverse = false;
	const std::vector<option> options = {
		colour_choice_option("--background", background, "Fill it with this colour"),
		flag_option("--invert", inverse, "Set every dot instead"),
	};
	const auto paint = [](const surface &target, const std::string &) {
		const panel_status &panel = target.panel();
		const colour fill = background.on(panel).value_or(panel.background_colour());
		image dots(panel.extent.width, panel.extent.height, 0,
			   fill.is_grey() ? colours::grey : panel.kind());

		background.warn_if_lacking(panel, "the background is the usual one");
		fill_box(dots, dots.area(), fill);
		if (inverse)
			invert(dots, panel.shows());
		target.draw(dots, true);
	};

	return drawing_command("clear", "Blank the picture", {}, options, paint);
}

} // namespace glassd
