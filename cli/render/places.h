// SPDX-License-Identifier: MIT
#pragma once

#include "render/grid.h"

namespace glassd {

enum class place_kind : u8 {
	photograph,
	fill, /* a ground, or a shape that is thick enough to be one */
	mark, /* text, a line or an edge, or what lies close around one */
};

struct place {
	place_kind kind = place_kind::photograph;
	bool sloped = false; /* the ground is a gradient */
	colour ground;	     /* of the nearest fill */
};

/* How far a dot may stray from its fill: after scaling, and after lossy compression. */
inline constexpr int clean_noise = 3;
inline constexpr int lossy_noise = 10;

/* What each dot of a picture is part of. Up to `noise`, a dot's difference from a fill is none. */
grid<place> find_places(const grid<colour> &picture, int noise);

} // namespace glassd
