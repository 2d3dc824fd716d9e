// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "control/colour_choice.h"
#include "control/surface.h"
#include "text/sheet.h"

namespace glassd {

enum class alignment { start, centre, end };

/* Where `length` starts in `room`. */
constexpr int aligned(alignment how, int length, int room)
{
	return how == alignment::start ? 0 : (room - length) / (how == alignment::centre ? 2 : 1);
}

/* What is unset has one default for a text and another for a log. */
struct text_options {
	std::optional<std::string> font_name;
	std::optional<std::string> encoding;
	std::optional<int> size;
	std::optional<alignment> align;
	std::optional<alignment> valign;
	colour_choice ink, background;
	bool invert = false;
	bool no_wrap = false;
};

sheet blank_sheet(const panel_status &panel, const text_options &options);

/* The smallest default. A shift takes dots away, and glass of 32 rows must keep its four lines. */
int least_usual_size(const surface &target);

image text_for(const surface &target, std::string_view text, const text_options &options);

/* Shows standard input as a terminal would, until it ends. */
void follow_input(surface &target, const text_options &options);

} // namespace glassd
