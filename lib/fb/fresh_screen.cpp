// SPDX-License-Identifier: MIT
#include "fb/fresh_screen.h"

#include "image/screen_layout.h"

namespace glassd {

std::vector<u8> fresh_screen(const source_settings &source, const pixel_format &format)
{
	const screen_layout layout = { source.extent, format };
	std::vector<u8> pixels(layout.bytes());

	for (const rect &area : source.light_areas) {
		const std::vector<u8> white(area.width, 255);

		for (int y = area.y; y < area.bottom(); y++)
			write_luma(format, &pixels[y * layout.stride()], area.x, white);
	}
	return pixels;
}

} // namespace glassd
