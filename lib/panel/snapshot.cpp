// SPDX-License-Identifier: MIT
#include "panel/panel.h"

namespace glassd {

glass_snapshot panel::snapshot()
{
	const model &module = settings_.module;
	image dots = dots_on_glass();

	if (dots.kind == colours::rgb)
		dots = converted(std::move(dots), colours::grey);
	return { std::move(dots), fmt::format("#{:06x}", module.light_colour),
		 fmt::format("#{:06x}", module.dark_colour), simulator_.chip != nullptr };
}

image panel::dots_on_glass()
{
	if (simulator_.chip) {
		const std::lock_guard guard(simulator_.lock);

		return simulator_.chip->glass();
	}
	if (const frame *glass = believed())
		return unpack(*glass, settings_.module.set_is_light);
	return { settings_.module.width, settings_.module.height, 128 };
}

} // namespace glassd
