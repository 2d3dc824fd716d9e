// SPDX-License-Identifier: MIT
#include "sim/tft_glass.h"

namespace glassd::sim {

static int mirrored_if(bool mirrored, int at, int count)
{
	return mirrored ? count - 1 - at : at;
}

static int row_on_gate(int gate, int rows, const tft_scan &scan)
{
	const int line = mirrored_if(scan.gates_reversed != scan.bottom_up, gate, rows);
	const int into = line - scan.fixed_rows;
	int row = line;

	if (scan.scrolling && into >= 0 && into < scan.scrolled_rows) {
		row = scan.first_scrolled + into;
		if (row >= scan.fixed_rows + scan.scrolled_rows)
			row -= scan.scrolled_rows;
	}
	return mirrored_if(scan.bottom_up, row % rows, rows);
}

static u8 light_of(u8 value, const tft_scan &scan, const tft_settings &glass)
{
	if (scan.eight_colours)
		value = value & 0x80 ? 255 : 0;
	return scan.inverse == glass.inverted ? value : 255 - value;
}

image tft_glass(const tft_ram &ram, const tft_scan &scan, const model &module)
{
	const tft_settings &glass = module.tft();
	const auto [columns, rows] = ram.extent();
	const int red_plane = scan.swap_red_and_blue == glass.bgr ? 0 : 2;
	image seen(module.width, module.height, 0, colours::rgb);

	for (int y = 0; scan.lit && y < seen.height; y++) {
		const int gate = glass.row_offset + mirrored_if(module.flip_rows, y, seen.height);
		const int row = row_on_gate(gate, rows, scan);

		for (int x = 0; x < seen.width; x++) {
			const int source = module.column_offset +
					   mirrored_if(module.flip_columns, x, seen.width);

			if (source >= columns || gate >= rows)
				continue;

			const colour dot =
				ram.at(mirrored_if(scan.sources_reversed, source, columns), row);

			seen.row(y, red_plane)[x] = light_of(dot.red, scan, glass);
			seen.row(y, 1)[x] = light_of(dot.green, scan, glass);
			seen.row(y, 2 - red_plane)[x] = light_of(dot.blue, scan, glass);
		}
	}
	return seen;
}

} // namespace glassd::sim
