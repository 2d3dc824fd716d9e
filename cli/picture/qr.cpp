// SPDX-License-Identifier: MIT
#include <qrencode.h>
#include <unistd.h>

#include <algorithm>

#include "base/file.h"
#include "base/log.h"
#include "base/owned.h"
#include "command/list.h"
#include "control/colour_choice.h"
#include "control/drawing.h"
#include "control/legibility.h"

namespace glassd {

/* ISO/IEC 18004: the light margin in modules, and the digits that the largest code holds. */
static constexpr int quiet_zone = 4;
static constexpr std::size_t max_qr_text = 7089;

/* By how much the luma of the ground should exceed that of the modules. */
static constexpr int least_qr_contrast = 100;

using qr_code = owned<QRcode, QRcode_free>;

/* The smallest code at this level; null if the text is too long for any. */
static qr_code encode_qr(const std::string &text, QRecLevel level)
{
	constexpr unsigned utf8_eci = 26;
	const auto *bytes = reinterpret_cast<const u8 *>(text.data());

	/* This packs digits and capitals more tightly. */
	if (std::ranges::all_of(text, [](u8 byte) { return byte > 0 && byte < 128; }))
		return qr_code(QRcode_encodeString(text.c_str(), 0, level, QR_MODE_8, 1));

	/* Unless it is told, a reader guesses the encoding. */
	const owned<QRinput, QRinput_free> input(QRinput_new2(0, level));
	const bool made =
		input && QRinput_appendECIheader(input.get(), utf8_eci) == 0 &&
		QRinput_append(input.get(), QR_MODE_8, static_cast<int>(text.size()), bytes) == 0;
	return qr_code(made ? QRcode_encodeInput(input.get()) : nullptr);
}

/* The fewest modules give the largest. Room that the text leaves goes to error correction. */
static qr_code best_qr(const std::string &text)
{
	qr_code best = encode_qr(text, QR_ECLEVEL_L);

	if (!best)
		fail("no QR code holds these {} bytes; shorten the text", text.size());
	for (const QRecLevel level : { QR_ECLEVEL_M, QR_ECLEVEL_Q, QR_ECLEVEL_H })
		if (qr_code safer = encode_qr(text, level); safer && safer->width == best->width)
			best = std::move(safer);
	return best;
}

static image qr_for_panel(const panel_status &panel, const std::string &text, colour ink,
			  colour ground)
{
	if (text.empty())
		fail("the text is empty; a QR code needs at least one character");

	const qr_code code = best_qr(text);
	const auto [width, height] = panel.extent;
	const int needed = code->width + 2 * quiet_zone;
	const int scale = std::min(width, height) / needed;

	if (!scale)
		fail("no QR code of this text fits {0}: with its quiet zone it needs {1}x{1} dots, "
		     "and there are {2}x{3}; shorten the text, or use capitals and digits only",
		     panel.name, needed, width, height);

	const int side = code->width * scale;
	const point corner = { (width - side) / 2, (height - side) / 2 };
	image dots(width, height, 0, panel.kind());

	fill_box(dots, dots.area(), ground);
	for (int y = 0; y < code->width; y++)
		for (int x = 0; x < code->width; x++)
			if (code->data[y * code->width + x] & 1)
				fill_box(dots,
					 rect{ x * scale, y * scale, scale, scale }.moved(corner),
					 ink);
	/* Many readers take no negative, which is what an inverted panel would make of it. */
	if (panel.invert)
		invert(dots, panel.shows());
	return dots;
}

static std::string qr_text_from_input()
{
	std::string text = read_all(STDIN_FILENO, "standard input", max_qr_text + 1);

	if (text.ends_with('\n'))
		text.pop_back();
	return text;
}

command qr_command()
{
	static colour_choice chosen_ink, chosen_ground;
	const std::vector<option> options = {
		colour_choice_option("--ink", chosen_ink, "Of the code (dark)"),
		colour_choice_option("--background", chosen_ground, "Behind the code (light)"),
	};
	const auto paint = [](const surface &target, const std::string &text) {
		const panel_status &panel = target.panel();
		const colour ink = chosen_ink.on(panel).value_or(pure_black);
		const colour ground = chosen_ground.on(panel).value_or(pure_white);
		const int contrast = luma_of(look_of(panel.palette, ground)) -
				     luma_of(look_of(panel.palette, ink));

		chosen_ink.warn_if_lacking(panel, "the code is dark");
		chosen_ground.warn_if_lacking(panel, "the background is light");
		if (contrast < least_qr_contrast)
			log_warning("readers may fail on these colours; choose an --ink that is "
				    "much darker than the --background");
		target.draw(qr_for_panel(panel, text == "-" ? qr_text_from_input() : text, ink,
					 ground));
	};

	return drawing_command("qr", "Show a QR code",
			       { "TEXT", "What it says, or - for standard input" }, options, paint);
}

} // namespace glassd
