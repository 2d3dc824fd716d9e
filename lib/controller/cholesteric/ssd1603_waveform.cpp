// SPDX-License-Identifier: MIT
#include "controller/cholesteric/ssd1603_waveform.h"

#include <algorithm>

#include "yaml/keys.h"

namespace glassd::ssd1603 {

using conf::duration_text;
using conf::field;
using conf::keys;
using conf::printed;

static constexpr seconds longest_refresh = 60s;
static constexpr std::size_t max_table_rows = 64;

volts waveform_table::voltage_of(int band) const
{
	const waveform &wave = rows.at(band);

	return wave.voltage.value_or(std::max(voltage - wave.derate, min_drive_voltage));
}

milliseconds pass_time(const waveform &wave, int rows)
{
	return wave.view_clear + wave.view_idle + wave.active_clear + wave.active_idle +
	       wave.drive_gap + rows * wave.drive;
}

std::optional<phase_code> encode_phase(milliseconds time)
{
	/* The datasheets give no scale. This one is from Kent Displays' reference driver. */
	static constexpr int first_code = 0x05;
	static constexpr int scale[] = { 2,  4,	 6,  8,	 10, 12,  14,  18,  20,	 25,  30,
					 35, 40, 50, 60, 80, 100, 150, 200, 250, 350, 500 };

	for (int repeats = 1; repeats <= 15; repeats++)
		for (int i = 0; i < std::ssize(scale); i++)
			if (milliseconds(scale[i] * repeats) == time)
				return phase_code{ static_cast<u8>(first_code + i),
						   static_cast<u8>(repeats) };
	return std::nullopt;
}

u64 changed_rows(const frame &a, const frame &b)
{
	u64 rows = 0;

	for (int page = 0; page < a.rows; page++)
		for (int x = 0; x < a.width; x++)
			rows |= static_cast<u64>(a.row(page)[x] ^ b.row(page)[x]) << 8 * page;
	return rows;
}

std::vector<row_run> plan_runs(u64 changed, int height, const waveform &wave)
{
	/* For the rows above each end: the least time, and the run that ends there, if any. */
	struct choice {
		milliseconds time;
		int count;
	};
	constexpr milliseconds never = 24h;
	std::vector<choice> best(height + 1);
	std::vector<row_run> runs;

	for (int end = 1; end <= height; end++) {
		best[end] = { changed >> (end - 1) & 1 ? never : best[end - 1].time, 0 };
		/* Longest first: of equal times, fewer passes flash the glass less. */
		for (int count = end; count >= 2; count--)
			if (const auto time = best[end - count].time + pass_time(wave, count);
			    time < best[end].time)
				best[end] = { time, count };
	}

	for (int end = height; end > 0; end -= std::max(best[end].count, 1))
		if (best[end].count)
			runs.push_back({ end - best[end].count, best[end].count });
	std::ranges::reverse(runs);
	return runs;
}

milliseconds runs_time(std::span<const row_run> runs, const waveform &wave)
{
	milliseconds time{};

	for (const row_run &run : runs)
		time += pass_time(wave, run.count);
	return time;
}

static volts read_voltage(const field &value, volts least = min_drive_voltage)
{
	const double number = value.real(least.value(), max_drive_voltage.value(), { "V" });
	const volts voltage = volts::of(number);
	const volts below{ voltage.milli - voltage.milli % drive_voltage_step.milli };

	if (voltage != below)
		value.refuse_value(fmt::format("a step of {} V, such as {} or {}",
					       drive_voltage_step.value(), below.value(),
					       (below + drive_voltage_step).value()));
	return voltage;
}

static milliseconds read_phase(const field &value)
{
	/* The shortest code, and the longest one 15 times over. */
	const milliseconds time = value.whole_milliseconds(2ms, 7500ms);
	milliseconds below = time, above = time;

	while (below > 2ms && !encode_phase(below))
		below--;
	while (above < 7500ms && !encode_phase(above))
		above++;
	if (below != above)
		value.refuse_value(fmt::format("a time that the ssd1603 can make, such as {} or {}",
					       duration_text(below), duration_text(above)));
	return time;
}

static void declare_row(const keys &on, waveform &wave)
{
	on.whole.need("from", "10");
	on.plain("from", wave.from, -100, 150);
	for (const auto &[name, time] : { std::pair("view_clear", &wave.view_clear),
					  { "view_idle", &wave.view_idle },
					  { "active_clear", &wave.active_clear },
					  { "active_idle", &wave.active_idle },
					  { "drive", &wave.drive } }) {
		on.whole.need(name, "12ms");
		if (const field value = on.key(name, *time))
			*time = read_phase(value);
	}
	on.whole.either({ "voltage", "derate" });
	if (const field level = on.key("voltage", wave.voltage ? wave.voltage->value() : printed()))
		wave.voltage = read_voltage(level);
	if (const field level =
		    on.only_if(wave.derate != volts{}).key("derate", wave.derate.value()))
		wave.derate = read_voltage(level, {});
}

/* In any order: the datasheets list the warmest first. */
static std::vector<waveform> read_table(const field &table, int height)
{
	const std::vector<field> items = table.items();
	std::vector<waveform> rows;

	if (items.empty() || items.size() > max_table_rows)
		table.refuse("the table has {} rows; give it 1 to {}", items.size(),
			     max_table_rows);

	for (const field &item : items) {
		waveform wave;

		keys::read(item, [&](const keys &on) { declare_row(on, wave); });
		for (const waveform &other : rows) {
			const auto &[cold, warm] =
				std::ranges::minmax(other, wave, {}, &waveform::from);

			if (other.from == wave.from)
				item["from"].refuse("two rows start at {} °C; remove one",
						    wave.from.value());
			/* Hysteresis and the fallback take the colder row to be the safe one. */
			if (warm.drive > cold.drive ||
			    pass_time(warm, height) > pass_time(cold, height))
				item.refuse(
					"the row from {} °C is slower than the colder one from {} "
					"°C; times may only shorten as it gets warmer",
					warm.from.value(), cold.from.value());
		}
		rows.push_back(wave);
	}
	std::ranges::sort(rows, {}, &waveform::from);
	return rows;
}

static milliseconds read_gap(const field &value)
{
	const milliseconds time = value.whole_milliseconds(2ms, 500ms);
	if (encode_phase(time).value_or(phase_code{}).repeats != 1)
		value.refuse_value(
			"a time that the ssd1603 makes without repeats, such as 8ms or 20ms");
	return time;
}

/* Section 7.3 defines 01 and 11 for the active area, and 00 and 11 for the border. */
static u8 read_scheme(const field &value)
{
	const char *wanted =
		"0x32, 0x20, 0x72 or 0x60, perhaps plus 4 or 8 for the polarities; the "
		"datasheets define no other";
	const int scheme = value.integer(0, 0x7e, wanted);
	const int border = scheme & border_as_set_bit;

	if ((scheme & 0x21) != 0x20 || (border != 0 && border != border_as_set_bit))
		value.refuse_value(wanted);
	return scheme;
}

static drive_range range_of(const waveform_table &table, int height)
{
	drive_range range{ .hottest = table.max_temperature };

	for (int band = 0; band < std::ssize(table.rows); band++) {
		const waveform &wave = table.rows[band];

		range.bands.push_back({ wave.from, table.pump_time + pass_time(wave, height),
					wave.drive.count(), table.voltage_of(band) });
	}
	return range;
}

void declare_waveform(const keys &on, model &module)
{
	const field &section = on.whole;
	waveform_table &table = module.family.edit<waveform_table>();
	milliseconds gap = (table.rows.empty() ? waveform{} : table.rows.front()).drive_gap;
	std::vector<printed> printed_rows;

	if (const field voltage = on.key("voltage", table.voltage.value())) {
		table.voltage = read_voltage(voltage);
		/* Those that were inherited went with another voltage. */
		for (waveform &row : table.rows)
			row.derate = {};
	}
	if (const field voltage =
		    on.key("clear_voltage",
			   table.clear_voltage ? table.clear_voltage->value() : printed("none")))
		table.clear_voltage =
			voltage.is_off() ? std::nullopt : std::optional(read_voltage(voltage));
	if (const field scheme = on.key("scheme", fmt::format("{:#04x}", table.scheme)))
		table.scheme = read_scheme(scheme);
	on.plain("pump_time", table.pump_time, 10ms, 5s);
	if (const field time = on.key("drive_gap", gap))
		gap = read_gap(time);
	on.plain("time_margin", table.time_margin, 0, 300);
	on.plain("always_reset", table.always_reset);
	on.plain("max_temperature", table.max_temperature, -100, 150);

	printed_rows.reserve(table.rows.size());
	for (waveform &row : table.rows)
		printed_rows.push_back(
			keys::print([&](const keys &each) { declare_row(each, row); }));
	const field rows = on.key("table", printed_rows);

	module.facts().declare_bias(on, module.bias);
	if (!on.reading())
		return;
	if (rows)
		table.rows = read_table(rows, module.height);
	/* A lower max_temperature cuts off the rows of an inherited table. */
	while (!rows && table.rows.size() > 1 && table.rows.back().from >= table.max_temperature)
		table.rows.pop_back();
	for (waveform &row : table.rows)
		row.drive_gap = gap;

	if (table.rows.back().from >= table.max_temperature)
		section["max_temperature"].refuse("the row from {} °C does not start below "
						  "max_temperature, {} °C; raise that",
						  table.rows.back().from.value(),
						  table.max_temperature.value());

	table.drive = range_of(table, module.height);

	const milliseconds longest = table.drive.bands.front().time;
	if (longest > longest_refresh)
		section["table"].refuse_key("a refresh at {} °C would take {} s; keep it to {} s, "
					    "counting drive once for each of the {} rows",
					    module.bistable().drive.coldest().value(),
					    in_seconds(longest), longest_refresh.count(),
					    module.height);
}

} // namespace glassd::ssd1603
