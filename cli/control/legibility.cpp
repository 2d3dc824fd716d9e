// SPDX-License-Identifier: MIT
#include "control/legibility.h"

#include "image/light.h"

namespace glassd {

/* ACeP's green on white has 2.7, and can be read. Spectra's blue on black has 2.2, and barely. */
static constexpr double least_contrast_ratio = 2.5;

colour look_of(const ink_palette &palette, colour value)
{
	const auto ink = std::ranges::find(palette, value, &palette_ink::pure);

	return ink == palette.end() ? value : ink->look;
}

static double luminance_of(colour value)
{
	return 0.2126 * linear_light(value.red) + 0.7152 * linear_light(value.green) +
	       0.0722 * linear_light(value.blue);
}

/* As WCAG 2 defines it, from 1 to 21. */
static double contrast_ratio(const ink_palette &palette, colour one, colour other)
{
	constexpr double flare = 0.05;
	const double ratio = (luminance_of(look_of(palette, one)) + flare) /
			     (luminance_of(look_of(palette, other)) + flare);

	return std::max(ratio, 1 / ratio);
}

bool is_legible(const ink_palette &palette, colour ink, colour ground)
{
	return contrast_ratio(palette, ink, ground) >= least_contrast_ratio;
}

colour opposite_of(const ink_palette &palette, colour ground)
{
	const bool dark = palette.empty() ? luma_of(ground) < 128
					  : contrast_ratio(palette, pure_white, ground) >
						    contrast_ratio(palette, pure_black, ground);

	return dark ? pure_white : pure_black;
}

} // namespace glassd
