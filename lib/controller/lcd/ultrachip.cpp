// SPDX-License-Identifier: MIT
#include "controller/lcd/ultrachip.h"

#include <algorithm>

#include "yaml/keys.h"

namespace glassd::ultrachip {

struct settings : lcd_settings {
	double slope = 0;

	bool operator==(const settings &) const = default;
};

/* For glass without a rating: the least of any that the datasheets give. */
static constexpr celsius coldest_glass = celsius::of(-20);

static double read_slope(const conf::field &value, const voltage_law &law)
{
	const auto &[first, second, third, fourth] = law.slopes;
	const std::string wanted =
		fmt::format("{}, {}, {} or {} per cent a degree", first, second, third, fourth);
	const double slope = value.real(-1, 0, { "%/°C", "%/C", "%" }, wanted);

	if (!std::ranges::count(law.slopes, slope))
		value.refuse_value(wanted);
	return slope;
}

/* The limit is for the slope that a reset leaves. A steeper one must keep to it in the cold. */
static int most_contrast(const model &module, const voltage_law &law, double slope)
{
	const int bias = module.facts().bias_code(module.bias);
	const double chill =
		25 - (module.lcd().rating ? module.lcd().rating->min : coldest_glass).value();
	const double rise = std::max(1.0, (100 - slope * chill) / (100 - law.slopes[0] * chill));

	return static_cast<int>((law.limit / rise - law.base[bias]) / law.step[bias]);
}

void declare(const conf::keys &on, model &module, const voltage_law &law)
{
	const conf::field &section = on.whole;
	const bool bare = module.family.empty();
	settings &own = module.family.edit<settings>();
	double &slope = own.slope;

	declare_lcd(on, module.facts(), bare, own);
	if (bare)
		slope = law.slopes[0];
	if (const conf::field value = on.key("temperature_slope", slope))
		slope = read_slope(value, law);
	if (!on.reading())
		return;
	if (const int most = most_contrast(module, law, slope); module.lcd().contrast.max > most)
		section[section["contrast"] ? "contrast" : "bias"].refuse(
			"contrast {} at bias 1/{} passes the {}'s limit of {} V{}; keep its max to "
			"{}",
			module.lcd().contrast.max, module.bias, module.facts().name, law.limit,
			slope < law.slopes[0] ? " in the cold" : "", most);
}

int slope_code(const model &module, const voltage_law &law)
{
	return std::ranges::find(law.slopes, module.family.as<settings>().slope) -
	       law.slopes.begin();
}

} // namespace glassd::ultrachip
