// SPDX-License-Identifier: MIT
/* From glassfb's post to the bus, for a TFT of 320x240 in landscape. */
#include "colour.h"

#include <benchmark/benchmark.h>

#include <cstring>
#include <filesystem>

#include "base/file.h"
#include "config/config.h"
#include "controller/lcd/lcd.h"
#include "image/canvas.h"
#include "mock_display.h"
#include "source/screen_copy.h"

namespace glassd {

namespace {

constexpr screen_layout wide_screen{ { 320, 240 }, xrgb8888 };
constexpr const char *panel_text =
	"panels: {p: {model: ili9341-240x320, rotate: 90, bus: {speed: 31.25MHz}}}";

/* The system calls are the kernel's time, and are priced as bus time. */
class no_wires final : public transport {
	void send(const wire_event &event) override
	{
		benchmark::DoNotOptimize(event.bytes.data());
	}
	void wait(microseconds) override {}
	bool reset(microseconds) override { return true; }
	bool has_busy() const override { return false; }
	void forget_busy_edges() override {}
	busy_wait await_idle(microseconds, bool) override { return {}; }
	void set_backlight(backlight_level) override {}
	void set_power(bool) override {}
};

struct posting {
	std::vector<u8> pixels;
	damage changed; /* as glassfb finds it, against the one before */
};

std::vector<posting> postings_of(const std::string &path, const screen_layout &layout)
{
	const std::string file = read_file(path, 256 << 20);
	const std::size_t count = file.size() / wide_screen.bytes();
	std::vector<posting> all(count);
	damage changed;
	screen_copy screen(changed);

	for (std::size_t i = 0; i <= count; i++) {
		const char *pixels = &file[i % count * wide_screen.bytes()];
		const pixel_view view = wide_screen.view_on(reinterpret_cast<const u8 *>(pixels));

		paint_picture(screen.next(layout).data(), layout,
			      resized(view, layout.extent, colours::rgb), 0);
		screen.show();
		all[i % count] = { { screen.bytes().begin(), screen.bytes().end() },
				   std::exchange(changed, {}) };
	}
	return all;
}

/* By the steps of feed, picture and lcd_panel. The step from the last frame to the first counts. */
void tft_frame(benchmark::State &state, const std::string &path, const pixel_format &format)
{
	const screen_layout layout{ wide_screen.extent, format };
	const std::vector<posting> frames = postings_of(path, layout);
	const panel_settings panel = parse_config(panel_text, "", bus_rule::optional).panels[0];
	mock_display display(path + ".mock", layout);
	canvas painter({ rows_565.shows, true, panel.turn() });
	frame rendered = panel.module.blank_frame();
	frame handed_over = rendered;
	bus wires(panel.bus, panel.module);
	lcd driver(wires, panel.module, {});

	wires.attach(std::make_unique<no_wires>());
	for (std::size_t next = 0; state.KeepRunning(); next++) {
		const posting &posted = frames[next % frames.size()];

		display.post(posted.pixels.data(), next ? posted.changed : layout.area());

		const time_point start = now();
		source &taken = display.take();
		const damage changed =
			painter.render({ taken.state().view }, taken.take_damage(), rendered);

		copy_damage(rendered, changed, handed_over);
		driver.show(handed_over, changed);
		state.SetIterationTime(in_seconds(now() - start));
	}
}

void copy_frame(benchmark::State &state)
{
	const std::vector<u8> source(wide_screen.bytes(), 1);
	std::vector<u8> copy(source.size());

	while (state.KeepRunning()) {
		benchmark::DoNotOptimize(std::memcpy(copy.data(), source.data(), source.size()));
		benchmark::ClobberMemory();
	}
}

} // namespace

void register_colour(const std::string &folder)
{
	for (const auto &file : std::filesystem::directory_iterator(folder)) {
		if (file.path().extension() != ".xrgb")
			continue;
		for (const pixel_format &format : { rgb565, xrgb8888 }) {
			const std::string name =
				fmt::format("tft {} {}", file.path().stem().string(), format.bits);

			benchmark::RegisterBenchmark(name.c_str(), tft_frame, file.path(), format)
				->UseManualTime();
		}
	}
	benchmark::RegisterBenchmark("tft memcpy", copy_frame);
}

} // namespace glassd
