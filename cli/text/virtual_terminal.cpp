// SPDX-License-Identifier: MIT
#include "text/virtual_terminal.h"

#include <unistr.h>

#include <algorithm>
#include <cstdlib>
#include <new>
#include <utility>

#include "client/xterm_palette.h"
#include "text/characters.h"

namespace glassd {

using namespace std::string_view_literals;

static constexpr int log_columns = 512;
static constexpr std::size_t max_held_input = 256;

static VTerm *new_vterm(int rows, int columns)
{
	VTerm *terminal = vterm_new(rows, columns);

	if (!terminal)
		throw std::bad_alloc();
	vterm_set_utf8(terminal, true);

	VTermScreen *screen = vterm_obtain_screen(terminal);
	vterm_screen_enable_altscreen(screen, true);
	vterm_screen_reset(screen, true);
	return terminal;
}

/* A wide character needs two columns. */
virtual_terminal::virtual_terminal(size cells, bool wraps, colours kind)
	: cells_{ std::max(cells.width, 2), std::max(cells.height, 1) }, kind_(kind),
	  screen_(new_vterm(cells_.height, cells_.width)),
	  log_(new_vterm(cells_.height, std::max(cells_.width, log_columns))),
	  output_(wraps ? "" : "\033[?7l")
{
}

/* libvterm gives these marks two cells each, and can then write past the end of a row. */
static bool is_wide_mark(char32_t c)
{
	return (c >= 0x302a && c <= 0x302f) || c == 0x3099 || c == 0x309a;
}

void virtual_terminal::put_text(std::u32string_view text)
{
	/* In a flood, most lines would scroll away unseen, wherever the cursor starts. */
	std::size_t start = text.size();
	for (int lines = 0; lines <= 2 * cells_.height && start != text.npos; lines++)
		start = start ? text.rfind('\n', start - 1) : text.npos;
	if (start != text.npos)
		text.remove_prefix(start);

	for (const char32_t c : text) {
		u8 bytes[4];

		if (ends_line(c)) {
			/* It waits for what follows, so that the cursor does not take up a row. */
			ready_ = output_.size();
			output_ += "\r\n";
		} else if (c && (is_control(c) ? U"\b\t\r\016\017"sv.find(c) != text.npos
					       : !is_wide_mark(c))) {
			output_.append(bytes,
				       bytes + std::max(0, u8_uctomb(bytes, c, sizeof(bytes))));
			ready_ = output_.size();
			last_ = is_control(c) ? last_ : c;
		}
	}
}

/*
 * libvterm trusts its input: it stores parameters past its room for 16, for one. So it gets only
 * sequences that change what is shown, in forms that programs use.
 */
static bool is_safe_escape(std::string_view body)
{
	if (!body.starts_with('['))
		return body.size() == 1 ? "78DEHMc"sv.find(body[0]) != body.npos
					: body.size() == 2 && (body[0] == '(' || body[0] == ')') &&
						  body[1] >= '0';

	const bool dec_mode = body.starts_with("[?");
	int parameters = 1, digits = 0;

	for (body.remove_prefix(1 + dec_mode); body.size() > 1; body.remove_prefix(1)) {
		if (body[0] < '0' || body[0] > ';')
			return false;
		digits = body[0] <= '9' ? digits + 1 : 0;
		parameters += !digits;
		if (digits > 6 || parameters > 16)
			return false;
	}
	return !body.empty() &&
	       (dec_mode ? "hl"sv : "@ABCDEFGHIJKLMPSTXZ`adefghlmr"sv).find(body[0]) != body.npos;
}

void virtual_terminal::put_escape(std::u32string_view sequence)
{
	std::string body(sequence.begin() + 1, sequence.end());

	/* libvterm lacks these two, and repeats for ever if there is nothing to repeat. */
	if (body == "[s" || body == "[u")
		body = body == "[s" ? "7" : "8";
	if (body.starts_with('[') && body.ends_with('b'))
		put_text(std::u32string(
			std::clamp<long>(std::strtol(&body[1], nullptr, 10), 1, log_columns),
			last_));
	if (!is_safe_escape(body))
		return;

	/* Colours and the cursor's looks can wait with a line's end. */
	const bool looks = body.ends_with('m') || body.starts_with("[?25") || body == "(B";
	const bool waiting = ready_ < output_.size() && output_.size() - ready_ < max_held_input;

	output_ += '\033' + body;
	if (!looks || !waiting)
		ready_ = output_.size();
	if (!looks && !body.ends_with('K') && body != "[G" && body != "[0G" && body != "[1G")
		log_.reset();
}

void virtual_terminal::write(std::u32string_view text)
{
	const std::u32string input = std::exchange(unfinished_, {}).append(text);

	for (text = input; !text.empty();) {
		const bool escape = text[0] == escape_code;
		const std::size_t length = escape ? escape_length(text)
						  : std::min(text.find(escape_code), text.size());

		if (length == text.npos) {
			/* Only a title or the like is long, and its start says how it will end. */
			unfinished_ = text.substr(0, text.size() > max_held_input ? 2 : text.npos);
			break;
		}
		if (escape)
			put_escape(text.substr(0, length));
		else
			put_text(text.substr(0, length));
		text.remove_prefix(length);
	}
	for (VTerm *terminal : { screen_.get(), log_.get() })
		if (terminal)
			vterm_input_write(terminal, output_.data(), ready_);
	output_.erase(0, std::exchange(ready_, 0));
}

/* A coloured ground is reverse video, unless the writing on it is meant to be lighter still. */
static letter_style style_in_inks(const VTermScreen *screen, VTermScreenCell cell, bool has_red)
{
	const bool own_ink = !VTERM_COLOR_IS_DEFAULT_FG(&cell.fg);
	const bool own_ground = !VTERM_COLOR_IS_DEFAULT_BG(&cell.bg);
	const bool written = cell.chars[0];
	const auto light = [](const VTermColor &c) {
		return luma(c.rgb.red, c.rgb.green, c.rgb.blue);
	};

	vterm_screen_convert_color_to_rgb(screen, &cell.fg);
	vterm_screen_convert_color_to_rgb(screen, &cell.bg);

	const bool lit = own_ground && light(cell.bg) > (own_ink ? light(cell.fg) : 0);
	const auto &shown = (lit ? cell.bg : cell.fg).rgb;
	const bool red = has_red && shown.red > 2 * std::max(shown.green, shown.blue);

	return { .reverse = lit != (written && cell.attrs.reverse),
		 .ink = red ? std::optional(pure_red) : std::nullopt };
}

/* As in xterm, bold makes the first eight colours bright. */
static std::optional<colour> own_colour(const VTermColor &given, bool bold)
{
	if (VTERM_COLOR_IS_DEFAULT_FG(&given) || VTERM_COLOR_IS_DEFAULT_BG(&given))
		return std::nullopt;
	if (VTERM_COLOR_IS_RGB(&given))
		return colour{ given.rgb.red, given.rgb.green, given.rgb.blue };
	return xterm_colour(given.indexed.idx + (bold && given.indexed.idx < 8 ? 8 : 0));
}

static letter_style style_of(const VTermScreen *screen, const VTermScreenCell &cell, colours kind)
{
	const bool written = cell.chars[0];
	letter_style style = { .reverse = written && cell.attrs.reverse,
			       .bold = written && cell.attrs.bold,
			       .ink = written ? own_colour(cell.fg, cell.attrs.bold) : std::nullopt,
			       .ground = own_colour(cell.bg, false) };

	if (kind != colours::rgb)
		style = style_in_inks(screen, cell, kind == colours::grey_red);
	style.underline = written && cell.attrs.underline;
	style.strike = written && cell.attrs.strike;
	return style;
}

std::vector<std::vector<letter>> virtual_terminal::rows() const
{
	constexpr char32_t no_break_space = 0xa0;
	constexpr u32 right_half = 0xffffffff;
	VTerm *terminal = log_ ? log_.get() : screen_.get();
	const VTermScreen *screen = vterm_obtain_screen(terminal);
	std::vector<std::vector<letter>> rows(cells_.height);
	int columns = 0;
	VTermPos cursor = {};

	vterm_get_size(terminal, nullptr, &columns);
	vterm_state_get_cursorpos(vterm_obtain_state(terminal), &cursor);
	for (int y = 0; y < cells_.height; y++) {
		std::vector<letter> &row = rows[y];
		int end = columns;

		/* A ground that fills a log's line stops at the panel's edge. */
		for (VTermScreenCell cell = {}; end > cells_.width; end--)
			if (vterm_screen_get_cell(screen, { y, end - 1 }, &cell) && cell.chars[0])
				break;
		for (int x = 0; x < end;) {
			VTermScreenCell cell = {};

			vterm_screen_get_cell(screen, { y, x }, &cell);
			x += std::max<int>(cell.width, 1);

			const letter_style style = style_of(screen, cell, kind_);
			if (!cell.chars[0] || cell.chars[0] == right_half || cell.chars[0] == ' ') {
				row.push_back(
					{ style.has_ground() ? no_break_space : U' ', style });
				continue;
			}
			for (int i = 0; i < VTERM_MAX_CHARS_PER_CELL && cell.chars[i]; i++)
				row.push_back({ cell.chars[i], style });
		}
		while (!row.empty() && row.back().code == ' ')
			row.pop_back();
	}
	while (std::ssize(rows) > cursor.row + 1 && rows.back().empty())
		rows.pop_back();
	return rows;
}

} // namespace glassd
