// SPDX-License-Identifier: MIT
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "base/error.h"
#include "base/log.h"
#include "text/cell_inks.h"
#include "text/font_face.h"
#include "text/line.h"
#include "text/text.h"
#include "text/virtual_terminal.h"

namespace glassd {

static constexpr milliseconds log_frame_time = 20ms;

/* 25x8 cells on 128x64 dots, 41x9 on 250x122, 44x20 on 400x300, and 80x24 on 800x480. */
static int usual_log_size(const surface &target)
{
	const int dots = target.panel().extent.width * target.panel().extent.height;

	return dots < 30'000	? least_usual_size(target)
	       : dots < 100'000 ? 13
	       : dots < 300'000 ? 15
				: 20;
}

/* Its cells are 6 dots wide, so two hold a character of the least size that is legible. */
static constexpr int intricate_log_size = 13;

namespace {

/* A font, and the cell that it gives each character. */
struct log_font {
	font typeface;
	int cell = 0;
	int ascent = 0;
	int descent = 0;
	bool monospaced = false;

	log_font(const text_options &options, int usual_size, const inks &shows)
		: typeface(options.font_name, spacing::fixed, shows)
	{
		if (options.size)
			typeface.demand_size(*options.size);
		else
			typeface.set_size(usual_size);

		const font_face &face = typeface.main_face();
		const text_line tall = shape_sample(typeface, U"ÄHdgp(");
		const int digit = shape_sample(typeface, U"0").advance;

		cell = digit ? digit : (typeface.dots() + 1) / 2;
		ascent =
			std::max(1, face.is_bitmap() || !tall.ascent ? face.ascent() : tall.ascent);
		descent = std::max(0, face.is_bitmap() || !tall.ascent ? face.descent()
								       : tall.descent);
		monospaced = shape_sample(typeface, U"iW").advance == 2 * cell;
	}

	int pitch() const { return ascent + descent; }
};

/* A line, with the dots that it takes above its baseline and below. */
struct shown_line {
	text_line line;
	int ascent;
	int descent;
	bool right_to_left;
};

/* A line's looks depend on it alone, so a log moves by whole rows of dots, as glass can scroll. */
class log_view {
public:
	log_view(const surface &target, const text_options &options)
		: blank_(blank_sheet(target.panel(), options)), extent_(target.safe_extent()),
		  shows_(target.panel().shows()), options_(options),
		  font_(options, usual_log_size(target), shows_),
		  rows_(std::max(1, extent_.height / font_.pitch())),
		  terminal_({ extent_.width / font_.cell, rows_ }, !options.no_wrap, shows_.kind)
	{
	}

	void write(std::u32string_view text) { terminal_.write(text); }
	image dots();

private:
	bool is_too_small_for(const paragraph &row) const;
	void add_wrapped(const paragraph &row, std::vector<shown_line> &lines);
	void add_screen_row(const paragraph &row, std::vector<shown_line> &lines);

	sheet blank_;
	size extent_; /* of the part that has text */
	inks shows_;
	text_options options_;
	log_font font_;
	std::optional<log_font> larger_font_;
	int rows_;
	virtual_terminal terminal_;
	bool warned_of_size_ = false;
};

} // namespace

bool log_view::is_too_small_for(const paragraph &row) const
{
	return !options_.size && font_.typeface.dots() < least_intricate_size &&
	       std::ranges::any_of(row.letters, is_intricate);
}

void log_view::add_wrapped(const paragraph &row, std::vector<shown_line> &lines)
{
	const bool enlarged = is_too_small_for(row);

	if (enlarged && !larger_font_)
		larger_font_.emplace(options_, intricate_log_size, shows_);

	log_font &used = enlarged ? *larger_font_ : font_;
	const int cell = used.monospaced ? used.cell : 0;
	letter_span rest = options_.no_wrap ? letter_span() : row.letters;
	do {
		const text_line line =
			options_.no_wrap ? cut_line(used.typeface, row, extent_.width, cell)
					 : take_line(used.typeface, rest, extent_.width, cell);

		lines.push_back({ line, std::max(used.ascent, line.ascent),
				  std::max(used.descent, line.descent), row.right_to_left });
	} while (!rest.empty());
}

void log_view::add_screen_row(const paragraph &row, std::vector<shown_line> &lines)
{
	if (is_too_small_for(row) && !std::exchange(warned_of_size_, true))
		log_warning(
			"some characters on this screen are hard to read at size {}; try --size {}",
			font_.typeface.dots(), intricate_log_size);
	lines.push_back({ shape_line(font_.typeface, row.letters, font_.cell), font_.ascent,
			  font_.descent, false });
}

image log_view::dots()
{
	std::vector<shown_line> lines;

	for (std::vector<letter> &row : terminal_.rows()) {
		if (shows_.palette)
			for (letter &cell : row)
				choose_cell_inks(cell, *shows_.palette, blank_);
		if (terminal_.is_log())
			add_wrapped({ std::move(row), base_direction::by_first_letter }, lines);
		else
			add_screen_row({ std::move(row), base_direction::left_to_right }, lines);
	}

	const int room = std::min(rows_ * font_.pitch(), extent_.height);
	std::size_t first = lines.size();
	int height = 0;
	for (; first > 0; first--) {
		const int higher = height + lines[first - 1].ascent + lines[first - 1].descent;

		if (height && higher > room)
			break;
		height = higher;
	}

	sheet page = blank_;
	int top = (extent_.height - room) / 2 +
		  aligned(options_.valign.value_or(first ? alignment::end : alignment::start),
			  height, room);
	for (const auto &[line, ascent, descent, right_to_left] : std::span(lines).subspan(first)) {
		const alignment usual = right_to_left ? alignment::end : alignment::start;
		const int x = aligned(options_.align.value_or(usual), line.right, extent_.width);

		draw_line(line, std::max(x, -line.left),
			  { top, top + ascent, top + ascent + descent }, page);
		top += ascent + descent;
	}
	return page.dots();
}

/* On a pipe CR redraws a line. In a file that has no other line ends, it ends one. */
static bool input_ends_lines_in_cr()
{
	char start[4096];
	const ssize_t got = pread(STDIN_FILENO, start, sizeof(start), 0);

	return got > 0 &&
	       std::string_view(start, got).find_first_of("\n\033") == std::string_view::npos &&
	       std::string_view(start, got).find('\r') != std::string_view::npos;
}

/* Hands on input until `due`, and waits longer if there was none. False at its end. */
static bool gather_input(time_point due, const std::function<void(std::string_view)> &take)
{
	for (bool fresh = false;;) {
		const auto left = std::chrono::ceil<milliseconds>(due - now());
		pollfd input = { STDIN_FILENO, POLLIN, 0 };
		char block[65536];

		if (fresh && left <= 0ms)
			return true;
		if (poll(&input, 1, fresh ? static_cast<int>(left.count()) : -1) <= 0)
			continue;

		const ssize_t got = read(STDIN_FILENO, block, sizeof(block));
		if (got < 0 && errno != EAGAIN && errno != EINTR)
			fail_errno(errno, "cannot read standard input");
		if (got < 0)
			continue;
		take({ block, static_cast<std::size_t>(got) });
		if (got == 0)
			return false;
		fresh = true;
	}
}

/* Enough to fill a panel of another size: whole lines, if it has any. */
static void keep_recent(std::u32string &history, std::u32string_view text)
{
	constexpr std::size_t enough = 32768;

	history += text;
	if (history.size() <= 2 * enough)
		return;

	const std::size_t cut = history.size() - enough;
	const std::size_t line_end = history.rfind('\n', cut);
	history.erase(0, line_end != history.npos && line_end > cut - enough ? line_end + 1 : cut);
}

void follow_input(surface &target, const text_options &options)
{
	text_decoder decoder(options.encoding);
	std::optional<log_view> view(std::in_place, target, options);
	std::u32string history;
	const bool cr_ends_lines = input_ends_lines_in_cr();
	const auto take = [&](std::string_view bytes) {
		std::u32string text = decoder.decode(bytes, bytes.empty());

		if (cr_ends_lines)
			std::ranges::replace(text, U'\r', U'\n');
		view->write(text);
		keep_recent(history, text);
	};

	for (bool more = true; more;) {
		more = gather_input(now() + log_frame_time, take);
		while (!target.draw_patiently(view->dots())) {
			view.emplace(target, options);
			view->write(history);
		}
	}
}

} // namespace glassd
