// SPDX-License-Identifier: MIT
/*
 * Solomon SSD1603, for bistable cholesteric glass.
 *
 * Opcodes are from the DEC 128064A datasheet, section 7.3. It gives no sequence: the order of
 * commands, and the two that it lacks, follow Kent Displays' reference driver for its own glass.
 */
#include <algorithm>

#include "controller/bistable_chip.h"
#include "controller/cholesteric/ssd1603_waveform.h"
#include "controller/lcd/lcd_chip.h"
#include "plan/page_planner.h"
#include "yaml/keys.h"

namespace glassd::ssd1603 {

namespace {

enum opcode {
	set_power_control = 0x2a,
	driving_update = 0x31,
	driving_scheme = 0x32,
	set_start_line = 0x40,
	set_control_scheme = 0x80,
	set_view_clear_repeats = 0x93,
	set_view_idle_repeats = 0x94,
	set_active_clear_repeats = 0x95,
	set_active_idle_repeats = 0x96,
	set_drive_repeats = 0x97,
	set_segment_remap = 0xa0,
	set_lcd_bias = 0xa2,
	set_analog_control = 0xa3,
	set_entire_display_on = 0xa4,
	set_normal_reverse = 0xa6,
	set_multiplex_ratio = 0xa8,
	set_drive_gap = 0xaa, /* Kent only */
	kent_sleep = 0xab,    /* Kent only; its meaning is unknown */
	set_ram_direction = 0xad,
	set_pump_threshold = 0xae,
	set_com_scan_direction = 0xc0,
	set_display_offset = 0xd3,
	software_reset = 0xe2,
	nop = 0xe3,
	set_bias_ladder = 0xe9,
	set_oscillator = 0xf6,
	lock_driver = 0xfd,
};

constexpr int pump_and_buffer = 0x05;
constexpr int unlocked = 0x12;

class driver : public bistable_driver {
public:
	driver(bus &wires, const model &module, int column_offset);

	void recover(bool maybe_driving) override;
	milliseconds recovery_bound() const override;
	milliseconds refresh_bound(const refresh_job &job) const override;

private:
	void drive(const refresh_job &job, bool reload) override;
	std::vector<row_run> passes(const refresh_job &job) const;
	void reset(bool maybe_driving);
	void load(const frame &picture);
	void set_waveform(int band);
	void drive_rows(const waveform &wave, row_run rows);
	void update(milliseconds time);
	void sleep();

	const model &module_;
	const waveform_table &table_;
	page_planner planner_;
	bool driving_ = false;
};

} // namespace

static void declare(const conf::keys &on, model &module)
{
	if (module.family.empty()) {
		const conf::field waveform = on.whole.need(
			"waveform", "{voltage: 24V, max_temperature: 70, table: [...]}");

		waveform.need("voltage", "24V");
		waveform.need("max_temperature", "70");
		waveform.need("table", "[{from: 0, view_clear: 18ms, ...}]");
	}
	module.family.edit<waveform_table>();
}

/* Inferred: the line through the two points that other drivers label, 24 V at 40 and 30 V at 58. */
static int voltage_argument(volts voltage)
{
	const volts safe = std::clamp(voltage, min_drive_voltage, max_drive_voltage);

	return 2 * ((safe - min_drive_voltage).milli / drive_voltage_step.milli);
}

static phase_code phase(milliseconds time)
{
	if (const std::optional<phase_code> code = encode_phase(time))
		return *code;
	fail("the SSD1603 has no phase of {} ms", time.count());
}

static int scheme_of(const model &module)
{
	const int scheme = waveform_of(module).scheme;

	if (!module.bistable().light_border)
		return scheme;
	return *module.bistable().light_border == module.set_is_light ? scheme | border_as_set_bit
								      : scheme & ~border_as_set_bit;
}

driver::driver(bus &wires, const model &module, int column_offset)
	: bistable_driver(wires), module_(module), table_(waveform_of(module)),
	  planner_({ .columns = module.facts().ram_columns,
		     .rows = module.facts().ram_rows,
		     .offset = column_offset,
		     .column = column_nibbles,
		     .page = page_b0,
		     .scrolls = false,
		     .column_in_one_piece = true },
		   wires.costs(), module.blank_frame())
{
}

void driver::reset(bool maybe_driving)
{
	/* Whether RAM outlasts a reset is unknown. */
	planner_.forget();
	bus_.set_power(true);

	if (!bus_.reset(2ms)) {
		/* A busy chip may not listen, and a command may lack up to eight arguments. */
		if (bus_.lines().has_busy())
			bus_.await_idle(recovery_bound(), false);
		else if (maybe_driving)
			bus_.wait(
				table_.with_margin(pass_time(table_.rows.front(), module_.height)));
		bus_.command({ 0, 0, 0, 0, 0, 0, 0, 0, lock_driver, unlocked, software_reset });
	}
	driving_ = false;
	bus_.wait(2ms + module_.extra_reset_time);
}

void driver::sleep()
{
	bus_.command({ set_power_control, set_bias_ladder, 0x04, set_oscillator, 0x00,
		       set_analog_control, 0x00, kent_sleep, 0x00 });
	bus_.set_power(false);
}

void driver::recover(bool maybe_driving)
{
	reset(maybe_driving || driving_);
	sleep();
}

void driver::load(const frame &picture)
{
	/* The column mirror acts as RAM is written. */
	bus_.command({ set_segment_remap | module_.flip_columns, set_ram_direction, 0 });
	planner_.forget_addresses();
	planner_.plan(picture, damage::all())
		.for_each([&](const script::run &run, byte_span bytes) {
			bus_.send(run.is_data, bytes);
		});
	bus_.command({ nop });
}

void driver::set_waveform(int band)
{
	const waveform &wave = table_.rows.at(band);
	const volts voltage = table_.voltage_of(band);

	bus_.command({ set_analog_control, 0x18, set_oscillator, 0x40, set_pump_threshold, 0x00,
		       set_lcd_bias, module_.facts().bias_code(module_.bias) });
	bus_.command({ set_control_scheme, 0x00, phase(wave.view_clear).code,
		       phase(wave.view_idle).code, phase(wave.active_clear).code,
		       phase(wave.active_idle).code, phase(wave.drive).code,
		       voltage_argument(table_.clear_voltage.value_or(voltage)),
		       voltage_argument(voltage) });

	/* An update with no phases, so that the pump starts towards the clearing voltage. */
	bus_.command({ set_view_clear_repeats, 0, set_view_idle_repeats, 0,
		       set_active_clear_repeats, 0, set_active_idle_repeats, 0, set_drive_repeats,
		       0 });
	update(0ms);
}

/* Sends the update command and waits for its end. */
void driver::update(milliseconds time)
{
	const bool has_busy = bus_.lines().has_busy();

	if (has_busy)
		bus_.lines().forget_busy_edges();
	driving_ = time > 0ms;
	bus_.command({ driving_update });

	if (!has_busy) {
		/* The oscillator's tolerance is unknown. */
		bus_.wait(table_.with_margin(time) + 50ms);
		driving_ = false;
		return;
	}

	/* An empty update's pulse may be too short to see, or may not have begun yet. */
	if (!driving_)
		bus_.wait(1ms);
	const busy_wait::outcome result = bus_.await_idle(table_.bound_for(time), driving_);
	driving_ = false;
	if (result != busy_wait::outcome::ready)
		fail_with(busy_fault,
			  "BUSY stayed {} for {:.1f} s; check its wire and the `busy` "
			  "line, or leave `busy` out to wait by the clock",
			  result == busy_wait::outcome::stuck_busy ? "high" : "low",
			  in_seconds(table_.bound_for(time)));
}

void driver::drive_rows(const waveform &wave, row_run rows)
{
	const int offset = module_.flip_rows ? rows.first + rows.count : 64 - rows.first;

	bus_.command({ set_view_clear_repeats, phase(wave.view_clear).repeats,
		       set_view_idle_repeats, phase(wave.view_idle).repeats,
		       set_active_clear_repeats, phase(wave.active_clear).repeats,
		       set_active_idle_repeats, phase(wave.active_idle).repeats, set_drive_repeats,
		       phase(wave.drive).repeats });
	bus_.command(
		{ driving_scheme, scheme_of(module_), set_entire_display_on, set_normal_reverse });
	bus_.command({ set_multiplex_ratio, rows.count, set_display_offset, offset % 64,
		       set_start_line | rows.first, set_drive_gap, phase(wave.drive_gap).code,
		       set_com_scan_direction | module_.flip_rows << 3 });
	update(pass_time(wave, rows.count));
}

std::vector<row_run> driver::passes(const refresh_job &job) const
{
	if (!job.shown)
		return { { 0, module_.height } };
	return plan_runs(changed_rows(*job.shown, job.record.picture), module_.height,
			 table_.rows.at(job.band));
}

void driver::drive(const refresh_job &job, bool reload)
{
	if (reload || table_.always_reset || bus_.settings().power)
		reset(false);
	/* Noise can lock the chip, and it then ignores all else without a sign. */
	bus_.command({ lock_driver, unlocked });
	load(job.record.picture);
	set_waveform(job.band);

	bus_.command({ set_analog_control, 0x1a, set_bias_ladder, 0x84,
		       set_power_control | pump_and_buffer });
	bus_.wait(table_.pump_time);
	for (const row_run &pass : passes(job))
		drive_rows(table_.rows.at(job.band), pass);
	sleep();
}

/* Without a reset line, a busy chip must be waited for. */
milliseconds driver::recovery_bound() const
{
	return table_.bound_for(pass_time(table_.rows.front(), module_.height));
}

milliseconds driver::refresh_bound(const refresh_job &job) const
{
	return table_.bound_for(job.time) + 500ms * std::ssize(passes(job)) + recovery_bound();
}

static std::optional<milliseconds> partial_time(const model &module, int band, const frame &shown,
						const frame &picture)
{
	const waveform_table &table = waveform_of(module);
	const waveform &wave = table.rows.at(band);
	const std::vector<row_run> rows =
		plan_runs(changed_rows(shown, picture), module.height, wave);

	if (rows == std::vector<row_run>{ { 0, module.height } })
		return std::nullopt;
	return table.pump_time + runs_time(rows, wave);
}

} // namespace glassd::ssd1603

namespace glassd {

extern const chip ssd1603_facts = {
	.name = "ssd1603",
	.glass = glass_kind::bistable,
	.ram_columns = 132,
	.ram_rows = 64,
	.biases = { 9, 8, 7, 6, 5, 0, 0, 4 },
	.spi = { { .max_clock = { 16'000'000 }, .cs_per_byte = true } },
	.refreshing = { .lesser_refresh = refresh_mode::bands,
			.declare_waveform = ssd1603::declare_waveform },
	.declare = ssd1603::declare,
};

extern const bistable_chip ssd1603_commands = { open_as<ssd1603::driver>, ssd1603::partial_time };

} // namespace glassd
