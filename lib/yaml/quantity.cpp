// SPDX-License-Identifier: MIT
/* Numbers and their units. */
#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "yaml/field.h"

namespace glassd::conf {

namespace {

struct quantity {
	double number = 0;
	std::string unit; /* in lower case */
};

struct unit_scale {
	std::string_view name;
	long long factor;
};

} // namespace

static constexpr long long per_second = 1'000'000;

/* Largest first, for printing; other spellings come after the unit that divides everything. */
static constexpr unit_scale time_units[] = {
	{ "d", 86400 * per_second },
	{ "h", 3600 * per_second },
	{ "min", 60 * per_second },
	{ "s", per_second },
	{ "ms", 1000 },
	{ "us", 1 },
	{ "\u00b5s", 1 },
	{ "\u03bcs", 1 },
	{ "msec", 1000 },
	{ "sec", per_second },
	{ "second", per_second },
	{ "seconds", per_second },
	{ "m", 60 * per_second },
	{ "minute", 60 * per_second },
	{ "minutes", 60 * per_second },
	{ "hour", 3600 * per_second },
	{ "hours", 3600 * per_second },
	{ "day", 86400 * per_second },
	{ "days", 86400 * per_second },
};
static constexpr unit_scale rate_units[] = {
	{ "", 1 },     { "hz", 1 },	     { "khz", 1000 },
	{ "k", 1000 }, { "mhz", 1'000'000 }, { "m", 1'000'000 },
};

static std::string plain_digits(const field &value)
{
	std::string text;

	for (const unsigned char c : value.text())
		if (c != '_')
			text += static_cast<char>(std::tolower(c));
	text.erase(0, text.find_first_not_of(' '));
	/* Datasheets print a true minus sign. */
	if (const std::string_view minus = "\u2212"; text.starts_with(minus))
		text.replace(0, minus.size(), "-");
	if (const auto comma = text.find(',');
	    comma != std::string::npos && comma > 0 && std::isdigit(u8(text[comma - 1])))
		value.refuse(
			"{} has a comma in {}; write decimals with a point, and thousands with "
			"nothing between",
			value.key(), cite(value.text()));
	return text;
}

static quantity read_quantity(const field &value, std::string_view wanted)
{
	const std::string text = plain_digits(value);
	const bool negative = text.starts_with('-');
	const std::string_view digits = std::string_view(text).substr(negative || text[0] == '+');
	const char *end = digits.data() + digits.size();
	const int base = digits.starts_with("0x")   ? 16
			 : digits.starts_with("0o") ? 8
			 : digits.starts_with("0b") ? 2
						    : 10;
	std::from_chars_result read{};
	quantity found;

	if (base == 10) {
		read = std::from_chars(digits.data(), end, found.number);
	} else {
		u32 whole = 0;

		read = std::from_chars(digits.data() + 2, end, whole, base);
		found.number = whole;
	}
	if (read.ec != std::errc() || !std::isfinite(found.number) || digits.starts_with('-'))
		value.refuse_value(wanted);

	/* YAML 1.1 reads 024 as 20, and YAML 1.2 as 24. */
	if (digits.starts_with('0') && found.number > 9 &&
	    digits.find_first_not_of("01234567") == std::string_view::npos)
		value.refuse("{} may be octal or decimal; write it without the leading zero",
			     cite(value.text()));

	found.number = negative ? 0 - found.number : found.number;
	found.unit.assign(read.ptr, end);
	std::erase(found.unit, ' ');
	if (const auto space = found.unit.find("\u00a0"); space != std::string::npos)
		found.unit.erase(space, 2);
	return found;
}

static double read_scaled(const field &value, std::span<const unit_scale> units, double min,
			  double max, std::string_view wanted)
{
	const quantity found = read_quantity(value, wanted);
	const auto unit = std::ranges::find(units, found.unit, &unit_scale::name);

	if (found.number == 0 && found.unit.empty() && min == 0)
		return 0;
	if (unit == units.end() && found.unit.empty() && found.number > 0)
		value.refuse("{0} has no unit; write {1}ms, {1}s or {1}min", value.key(),
			     found.number);
	if (unit == units.end())
		value.refuse_value(wanted);

	const double scaled = std::round(found.number * static_cast<double>(unit->factor));
	if (scaled < min || scaled > max)
		value.refuse_value(wanted);
	return scaled;
}

int field::integer(int min, int max, std::string wanted) const
{
	if (wanted.empty())
		wanted = min == max ? std::to_string(min)
				    : fmt::format("a whole number from {} to {}", min, max);

	const auto [number, unit] = read_quantity(*this, wanted);

	if (!unit.empty() || number != std::floor(number) || number < min || number > max)
		refuse_value(wanted);
	return static_cast<int>(number);
}

double field::real(double min, double max, std::initializer_list<std::string_view> units,
		   std::string wanted) const
{
	if (wanted.empty())
		wanted = fmt::format("a number from {} to {} {}", min, max, *units.begin());

	const quantity found = read_quantity(*this, wanted);
	const auto fits = [&](std::string_view unit) {
		return std::ranges::equal(unit, found.unit, {},
					  [](u8 c) { return char(std::tolower(c)); });
	};

	if (found.number < min || found.number > max ||
	    (!found.unit.empty() && std::ranges::none_of(units, fits)))
		refuse_value(wanted);
	return found.number;
}

microseconds field::duration(microseconds min, microseconds max) const
{
	return microseconds(std::llround(read_scaled(
		*this, time_units, static_cast<double>(min.count()),
		static_cast<double>(max.count()),
		fmt::format("a time from {} to {}", duration_text(min), duration_text(max)))));
}

std::optional<std::chrono::duration<double>> parse_duration(std::string_view text)
{
	double number = 0;
	const auto [end, problem] = std::from_chars(text.begin(), text.end(), number);
	std::string name;

	for (const u8 c : std::string_view(end, text.end()))
		if (c != ' ')
			name += static_cast<char>(std::tolower(c));

	const auto *unit =
		std::ranges::find(time_units, name.empty() ? "s" : name, &unit_scale::name);
	if (problem != std::errc() || unit == std::end(time_units))
		return std::nullopt;
	return std::chrono::duration<double>(number * static_cast<double>(unit->factor) /
					     per_second);
}

milliseconds field::whole_milliseconds(milliseconds min, milliseconds max) const
{
	const microseconds time = duration(min, max);

	if (time % 1ms != 0us)
		refuse_value("a whole number of milliseconds");
	return std::chrono::duration_cast<milliseconds>(time);
}

hertz field::frequency(hertz min, hertz max) const
{
	return { static_cast<u32>(
		read_scaled(*this, rate_units, min.count, max.count,
			    fmt::format("{} to {}", frequency_text(min), frequency_text(max)))) };
}

celsius field::temperature(int min, int max) const
{
	return celsius::of(real(min, max, { "°C", "C", "°", "degC", "\u2103" }));
}

void field::into(int &setting, int min, int max) const
{
	if (value_)
		setting = integer(min, max);
}

void field::into(celsius &setting, int min, int max) const
{
	if (value_)
		setting = temperature(min, max);
}

void field::into(milliseconds &setting, milliseconds min, milliseconds max) const
{
	if (value_)
		setting = whole_milliseconds(min, max);
}

void field::into(std::optional<milliseconds> &setting, milliseconds min, milliseconds max) const
{
	if (!value_)
		return;

	const std::string wanted =
		fmt::format("a time from {} to {}, or off", duration_text(min), duration_text(max));
	if (is_off() || read_quantity(*this, wanted).number == 0)
		setting.reset();
	else
		setting = whole_milliseconds(min, max);
}

std::string duration_text(microseconds time)
{
	const unit_scale *unit = std::ranges::find_if(
		time_units, [&](const unit_scale &one) { return time.count() % one.factor == 0; });

	return time == 0s ? "0s" : fmt::format("{}{}", time.count() / unit->factor, unit->name);
}

std::string frequency_text(hertz rate)
{
	return rate.count >= 1'000'000 ? fmt::format("{}MHz", rate.count / 1e6)
				       : fmt::format("{}kHz", rate.count / 1e3);
}

} // namespace glassd::conf
