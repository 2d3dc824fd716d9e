// SPDX-License-Identifier: MIT
#include "view/blend.h"

#include "image/light.h"

namespace glassd {

using light_table = std::array<double, 256>;

static u8 blend_of(const image &dots, int plane, rect box, const light_table &lights)
{
	double sum = 0;

	for (int y = box.y; y < box.bottom(); y++)
		for (int x = box.x; x < box.right(); x++)
			sum += lights[dots.row(y, plane)[x]];
	return static_cast<u8>(std::lround(grey_of_light(sum / (box.width * box.height))));
}

image blended(const image &dots, size to)
{
	image small(to.width, to.height, 0, dots.kind);
	light_table lights;

	for (int grey = 0; grey < 256; grey++)
		lights[grey] = linear_light(grey);
	for (int y = 0; y < to.height; y++) {
		for (int x = 0; x < to.width; x++) {
			rect box = { x * dots.width / to.width, y * dots.height / to.height };

			box.width = (x + 1) * dots.width / to.width - box.x;
			box.height = (y + 1) * dots.height / to.height - box.y;
			for (int plane = 0; plane < dots.planes(); plane++)
				small.row(y, plane)[x] = blend_of(dots, plane, box, lights);
		}
	}
	return small;
}

} // namespace glassd
