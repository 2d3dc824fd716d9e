// SPDX-License-Identifier: MIT
/* When bistable glass is refreshed. A model gives the defaults, and a panel may change them. */
#include <algorithm>

#include "config/sections.h"

namespace glassd::conf {

static void read_mode(const field &value, const model &module, refresh_mode &mode)
{
	const refresh_mode lesser = module.facts().lesser_refresh;
	const choice<refresh_mode> modes[] = { { "full", refresh_mode::full },
					       { name_of(lesser, refresh_modes), lesser } };

	value.into(mode, modes);
	if (mode != refresh_mode::partial || module.drive.partial_time > 0ms)
		return;
	if (value)
		value.refuse("model {} has no partial refresh; use full{}", cite(module.name),
			     module.has_red_ink()
				     ? ""
				     : ", or if yours has, add waveform: {partial_time: 500ms}");
	mode = refresh_mode::full;
}

static void read_partial_rules(const field &section, refresh_settings &refresh)
{
	/* Whoever asks for a shorter interval does not expect a wait of minutes now and then. */
	if (section["min_interval"])
		refresh.full_interval = std::min(refresh.full_interval, refresh.min_interval);
	section["full_interval"].into(refresh.full_interval, 0ms, 30 * 24h);
	if (const field share = section["full_above"])
		refresh.full_above = static_cast<int>(share.real(0, 100, { "%" }));
	if (const field cold = section["partial_from"])
		refresh.partial_from = cold.temperature(-100, 150);
}

refresh_settings read_refresh(const field &section, const model &module)
{
	refresh_settings refresh = module.refresh;

	section.check_keys(refresh_keys);
	section["settle"].into(refresh.settle, 0ms, 1h);
	section["max_settle"].into(refresh.max_settle, 0ms, 1h);
	if (refresh.max_settle < refresh.settle && section["max_settle"])
		section["max_settle"].refuse_value(fmt::format("no less than settle, which is {}",
							       duration_text(refresh.settle)));
	refresh.max_settle = std::max(refresh.max_settle, refresh.settle);

	section["min_interval"].into(refresh.min_interval, 0ms, 30 * 24h);
	section["max_age"].into(refresh.max_age, 1s, 365 * 24h);
	read_mode(section["mode"], module, refresh.mode);
	section["full_after"].into(refresh.full_after, 1, 10000);
	section["hysteresis"].into(refresh.hysteresis, 0, 10);
	section["recheck"].into(refresh.recheck, 10ms, 24h);
	if (module.facts().lesser_refresh == refresh_mode::partial)
		read_partial_rules(section, refresh);
	else
		section.forbid({ "full_interval", "full_above", "partial_from" },
			       fmt::format("the {}", module.facts().name));
	return refresh;
}

} // namespace glassd::conf
