// SPDX-License-Identifier: MIT
#include "view/terminal.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <map>
#include <utility>

#include "base/error.h"
#include "base/file.h"
#include "client/xterm_palette.h"
#include "image/dither.h"
#include "image/fit.h"
#include "view/blend.h"

namespace glassd {

static std::string_view environment(const char *name)
{
	const char *value = std::getenv(name);

	return value ? value : "";
}

terminal::terminal(int fd)
	: interactive(isatty(fd) && environment("TERM") != "dumb"),
	  colour(interactive && environment("NO_COLOR").empty()),
	  true_colour(environment("COLORTERM") == "truecolor" ||
		      environment("COLORTERM") == "24bit")
{
	winsize window = {};

	if (ioctl(fd, TIOCGWINSZ, &window) == 0)
		cells = { window.ws_col, window.ws_row };
	if (!cells.width)
		cells.width = std::max(0, std::atoi(std::string(environment("COLUMNS")).c_str()));
}

std::string terminal::styled(std::string_view parameters, std::string_view text) const
{
	return colour ? fmt::format("\033[{}m{}\033[m", parameters, text) : std::string(text);
}

/* Not of the first sixteen, which differ among terminals. */
static int nearest_xterm_colour(int red, int green, int blue)
{
	int best = 0;
	int least = INT_MAX;

	for (int i = 16; i < 256; i++) {
		const colour offered = xterm_colour(i);
		const int r = red - offered.red;
		const int g = green - offered.green;
		const int b = blue - offered.blue;
		const int distance = 3 * r * r + 4 * g * g + 2 * b * b;

		if (distance < least) {
			least = distance;
			best = i;
		}
	}
	return best;
}

namespace {

/* A character, and the colours of its strokes and of the rest. */
struct terminal_cell {
	std::string text;
	u32 ink;
	u32 paper;
};

} // namespace

/* One dot above another. Without colours, strokes stand for light dots. */
static terminal_cell block_cell(const glass &shown, int x, int y, bool colour)
{
	static constexpr const char *blocks[] = { " ", "▀", "▄", "█" };
	const int below = std::min(y + 1, shown.dots.height - 1);

	if (!colour)
		return { blocks[(shown.dots.at(x, y) >> 7) | (shown.dots.at(x, below) >> 7) << 1],
			 0, 0 };

	const u32 upper = shown.colour_at(x, y);
	const u32 lower = shown.colour_at(x, below);
	return { upper == lower ? " " : "▀", upper, lower };
}

/* Two dots by four, with strokes for those of the grey `ink`. */
static terminal_cell braille_cell(const glass &shown, int x, int y, u8 ink)
{
	const image &dots = shown.dots;
	static constexpr int bit_of[4][2] = { { 0, 3 }, { 1, 4 }, { 2, 5 }, { 6, 7 } };
	unsigned bits = 0;

	for (int row = 0; row < 4 && y + row < dots.height; row++)
		for (int column = 0; column < 2 && x + column < dots.width; column++)
			if (dots.at(x + column, y + row) == ink)
				bits |= 1U << bit_of[row][column];

	/* U+2800 and the bits, in UTF-8. */
	return { { '\xe2', static_cast<char>(0xa0 | bits >> 6),
		   static_cast<char>(0x80 | (bits & 63)) },
		 ink ? shown.light : shown.dark,
		 ink ? shown.dark : shown.light };
}

static bool fits_cells(size dots, size room, size cell)
{
	return (!room.width || dots.width <= room.width * cell.width) &&
	       (!room.height || dots.height <= room.height * cell.height);
}

/* Shrunk by the least whole factor that makes it fit. */
static size size_for_cells(size dots, size room, size cell)
{
	size small = dots;

	for (int factor = 2; !fits_cells(small, room, cell); factor++)
		small = { (dots.width + factor - 1) / factor, (dots.height + factor - 1) / factor };
	return small;
}

static image shrunk_dots(const glass &shown, size to, bool in_looks)
{
	if (shown.palette.empty())
		return resized(view_of(shown.dots), to, shown.dots.kind);
	if (in_looks)
		return blended(shown.looks(), to);
	return resized(view_of(shown.lightness()), to);
}

/* Without colours, red is the grey that lights every other dot. */
static void dither_for_strokes(image &dots)
{
	constexpr int half_light = 188;

	if (dots.kind == colours::rgb)
		dots = converted(std::move(dots), colours::grey);
	for (std::size_t i = 0; i < dots.count(); i++)
		dots.bytes[i] += dots.red_at(i) * half_light / 255;
	dots.kind = colours::grey;
	dots.reshape(dots.extent());
	ditherer(dither_mode::ordered, {}).run(dots);
}

std::string terminal::render(const glass &shown, size room) const
{
	/* Braille keeps every dot in half the room, but has neither greys nor colours. */
	const bool bilevel =
		std::ranges::all_of(shown.dots.greys(),
				    [](u8 grey) { return grey == 0 || grey == 255; }) &&
		!has_colour(shown.dots);
	const bool braille =
		!fits_cells(shown.dots.extent(), room, { 1, 2 }) &&
		(!colour || (bilevel && fits_cells(shown.dots.extent(), room, { 2, 4 })));
	const size cell = braille ? size{ 2, 4 } : size{ 1, 2 };
	const size extent = size_for_cells(shown.dots.extent(), room, cell);
	glass small = { shrunk_dots(shown, extent, colour && !braille), shown.light, shown.dark,
			shown.red };
	const image &dots = small.dots;

	if (!colour)
		dither_for_strokes(small.dots);

	const bool mostly_light =
		std::ranges::count(dots.greys(), 255) * 2 > std::ssize(dots.greys());
	const u8 braille_ink = colour && mostly_light ? 0 : 255;
	std::map<u32, std::string> codes;
	const auto code_of = [&](u32 rgb) -> const std::string & {
		const u8 red = rgb >> 16, green = rgb >> 8, blue = rgb;
		std::string &code = codes[rgb];

		if (code.empty())
			code = true_colour ? fmt::format("2;{};{};{}", red, green, blue)
					   : fmt::format("5;{}",
							 nearest_xterm_colour(red, green, blue));
		return code;
	};

	std::string lines;
	for (int y = 0; y < dots.height; y += cell.height) {
		u32 ink = ~0U, paper = ~0U;

		for (int x = 0; x < dots.width; x += cell.width) {
			const terminal_cell next = braille ? braille_cell(small, x, y, braille_ink)
							   : block_cell(small, x, y, colour);

			if (colour && next.text != " " && std::exchange(ink, next.ink) != next.ink)
				lines += "\033[38;" + code_of(next.ink) + 'm';
			if (colour && std::exchange(paper, next.paper) != next.paper)
				lines += "\033[48;" + code_of(next.paper) + 'm';
			lines += next.text;
		}
		lines += colour ? "\033[m\n" : "\n";
	}
	return lines;
}

void print_text(std::string_view text)
{
	if (!write_all(STDOUT_FILENO, text))
		fail_errno(errno, "cannot write to standard output");
}

std::string clip_line(std::string_view text, int columns)
{
	std::size_t last = 0;
	int count = 0;

	for (std::size_t at = 0; columns > 0 && at < text.size(); at++) {
		if ((text[at] & 0xc0) == 0x80)
			continue;
		if (++count > columns)
			return std::string(text.substr(0, last)) + "…";
		last = at;
	}
	return std::string(text);
}

} // namespace glassd
