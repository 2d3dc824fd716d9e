// SPDX-License-Identifier: MIT
#include "panel/panel.h"

namespace glassd {

glass_snapshot panel::snapshot()
{
	const model &module = settings_.module;

	return { dots_on_glass(), fmt::format("#{:06x}", module.light_colour),
		 fmt::format("#{:06x}", module.dark_colour), simulator_.chip != nullptr,
		 module.palette };
}

image panel::dots_on_glass()
{
	const model &module = settings_.module;

	if (simulator_.chip) {
		const std::lock_guard guard(simulator_.lock);

		return simulator_.chip->glass();
	}
	if (const frame *glass = believed())
		return unpack(*glass, module.set_is_light);
	return { module.width, module.height, 128,
		 module.format().shows.kind == colours::rgb ? colours::rgb : colours::grey };
}

} // namespace glassd
