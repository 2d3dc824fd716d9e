// SPDX-License-Identifier: MIT
#include "fb/fresh_screen.h"

#include "image/screen_layout.h"

namespace glassd {

std::vector<u8> fresh_screen(const source_settings &source, const pixel_format &format)
{
	const screen_layout layout = { source.extent, format };
	std::vector<u8> pixels(layout.bytes());

	for (const rect &area : source.light_areas)
		for (int y = area.y; y < area.bottom(); y++)
			for (int x = area.x; x < area.right(); x++)
				write_pixel(format, &pixels[y * layout.stride()], x,
					    { 255, 255, 255 });
	return pixels;
}

} // namespace glassd
