// SPDX-License-Identifier: MIT
/* When bistable glass is refreshed. A model gives the defaults, and a panel may change them. */
#include <algorithm>

#include "config/sections.h"

namespace glassd::conf {

static void read_mode(const field &value, const model &module, refresh_mode &mode)
{
	const refresh_mode lesser = module.facts().refreshing.lesser_refresh;
	const choice<refresh_mode> modes[] = { refresh_modes[0],
					       refresh_modes[static_cast<int>(lesser)] };

	value.into(mode, modes);
	if (mode != refresh_mode::partial || module.bistable().drive.partial_time > 0ms)
		return;
	if (value)
		value.refuse("model {} has no partial refresh; use full{}", cite(module.name),
			     module.has_coloured_ink()
				     ? ""
				     : ", or if yours has, add waveform: {partial_time: 500ms}");
	mode = refresh_mode::full;
}

void declare_refresh(const keys &on, const model &module, refresh_settings &refresh)
{
	const keys partial =
		on.only_if(module.facts().refreshing.lesser_refresh == refresh_mode::partial,
			   fmt::format("the {}", module.facts().name));

	on.plain("settle", refresh.settle, 0ms, 1h);
	on.plain("max_settle", refresh.max_settle, 0ms, 1h);
	if (refresh.max_settle < refresh.settle && on.whole["max_settle"])
		on.whole["max_settle"].refuse_value(fmt::format("no less than settle, which is {}",
								duration_text(refresh.settle)));
	refresh.max_settle = std::max(refresh.max_settle, refresh.settle);
	/* Whoever asks for a short wait does not expect a longer one after an area. */
	if (on.whole["settle"])
		refresh.gather = std::min(refresh.gather, refresh.settle);
	on.plain("gather", refresh.gather, 0ms, 1h);

	on.plain("min_interval", refresh.min_interval, 0ms, 30 * 24h);
	on.plain("max_age", refresh.max_age, 1s, 365 * 24h);
	const field mode = on.key("mode", name_of(refresh.mode, refresh_modes));
	if (on.reading())
		read_mode(mode, module, refresh.mode);
	on.plain("full_after", refresh.full_after, 1, 10000);
	on.plain("hysteresis", refresh.hysteresis, 0, 10);
	on.plain("recheck", refresh.recheck, 10ms, 24h);

	/* Whoever asks for a shorter interval does not expect a wait of minutes now and then. */
	if (on.whole["min_interval"])
		refresh.full_interval = std::min(refresh.full_interval, refresh.min_interval);
	partial.plain("full_interval", refresh.full_interval, 0ms, 30 * 24h);
	if (const field share = partial.key("full_above", refresh.full_above))
		refresh.full_above = static_cast<int>(share.real(0, 100, { "%" }));
	if (const field cold =
		    partial.key("partial_from", refresh.partial_from.value_or(celsius{})))
		refresh.partial_from = cold.temperature(-100, 150);
}

} // namespace glassd::conf
