// SPDX-License-Identifier: MIT
/* usage: bench-cpu [BENCHMARK FLAG...] FOLDER, which run.py has filled */
#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <poll.h>

#include <algorithm>
#include <cstring>
#include <random>

#include "areas.h"
#include "base/log.h"
#include "colour.h"
#include "config/config.h"
#include "controller/lcd/lcd.h"
#include "image/canvas.h"
#include "image/screen_layout.h"
#include "mock_display.h"
#include "plan/page_planner.h"
#include "source/source.h"
#include "support/memory_mirror.h"
#include "support/workloads.h"

namespace glassd {

static constexpr screen_layout small_screen{ { 128, 64 }, xrgb8888 };
static constexpr screen_layout large_screen{ { 800, 480 }, xrgb8888 };
static constexpr screen_layout hd_screen{ { 1920, 1080 }, xrgb8888 };

static constexpr canvas_settings large_glass{ .set_is_light = false,
					      .dither = dither_mode::ordered };
static constexpr canvas_settings grey_glass{ .shows = { .levels = 16 }, .set_is_light = false };
static constexpr size grey_extent{ 160, 160 };

static std::vector<u8> random_screen(const screen_layout &layout)
{
	std::vector<u8> pixels(layout.bytes());

	std::ranges::generate(pixels, std::minstd_rand());
	return pixels;
}

/* From xrgb8888 to the bytes for the bus, on the chip that luma.oled is measured with. */
static void small_frame(benchmark::State &state, const std::string &workload)
{
	const model module = find_model("sh1106-128x64");
	canvas painter({});
	frame picture(small_screen.extent, pages_1bit);
	page_planner plans(lcd_addressing(module, { 2, module.column_offset }, false),
			   costs_of({ .speed = { 4'000'000 } }, module.facts()), picture);
	std::vector<std::vector<u8>> screens;
	std::size_t next = 0;

	for (const image &greys : test::read_workload(workload)) {
		u8 *pixels = screens.emplace_back(small_screen.bytes()).data();

		for (std::size_t i = 0; i < greys.count(); i++)
			write_pixel(xrgb8888, pixels, i, greys.colour_at(i));
	}
	while (state.KeepRunning()) {
		const layer top{ small_screen.view_on(screens[next++ % screens.size()].data()) };
		const damage changed = painter.render(top, damage::all(), picture);

		benchmark::DoNotOptimize(plans.plan(picture, changed).size());
	}
}

static void whole_frame(benchmark::State &state, const screen_layout &layout,
			const canvas_settings &glass, frame picture)
{
	const std::vector<u8> source = random_screen(layout);
	canvas painter(glass);

	while (state.KeepRunning()) {
		painter.render({ layout.view_on(source.data()) }, damage::all(), picture);
		benchmark::ClobberMemory();
	}
}

static void copy_screen(benchmark::State &state, const screen_layout &layout)
{
	const std::vector<u8> source = random_screen(layout);
	std::vector<u8> copy(source.size());

	while (state.KeepRunning()) {
		benchmark::DoNotOptimize(std::memcpy(copy.data(), source.data(), source.size()));
		benchmark::ClobberMemory();
	}
}

/* From glassfb's post to a frame that is known to differ, by the steps of feed and picture. */
static void kernel_change(benchmark::State &state, const std::string &socket, rect area)
{
	mock_display display(socket, large_screen);
	std::vector<u8> screens[] = { random_screen(large_screen), random_screen(large_screen) };
	canvas painter(large_glass);
	frame dots(large_screen.extent, rows_1bit);

	for (u8 &byte : screens[1])
		byte = ~byte;
	for (int next = 0; state.KeepRunning(); next ^= 1) {
		display.post(screens[next].data(), area);

		source &posted = display.take();

		if (painter.render({ posted.state().view }, posted.take_damage(), dots).empty())
			fail("the kernel source has missed a change");
	}
}

static void still_mirror(benchmark::State &state)
{
	test::memory_mirror screen(hd_screen);

	std::ranges::copy(random_screen(hd_screen), screen.memory.begin());
	screen.capture();
	while (state.KeepRunning())
		if (screen.look(false))
			fail("a still screen has changed");
}

/* Two buffers that differ everywhere are flipped. */
static void moving_mirror(benchmark::State &state)
{
	test::memory_mirror screen(hd_screen);
	std::vector<u8> other = random_screen(hd_screen);
	canvas painter(grey_glass);
	frame picture(grey_extent, pages_4bit);

	while (state.KeepRunning()) {
		std::swap(screen.memory, other);
		if (!screen.look(false))
			fail("the mirror has missed a change");
		painter.render({ screen.state().view }, screen.take_damage(), picture);
	}
}

static void sample(benchmark::State &state, const std::string &path, const std::string &socket)
{
	const unique_fd client(open(path.c_str(), O_RDWR | O_CLOEXEC));
	const std::vector<u8> pixels = random_screen(small_screen);
	const auto watcher = open_source({ .path = path, .extent = small_screen.extent }, socket);
	pollfd news{ watcher->fd(), POLLIN, 0 };

	if (write(client.get(), pixels.data(), pixels.size()) < 0)
		fail_errno(errno, "cannot write {}", path);
	for (int i = 0; i < 5 && poll(&news, 1, 1000) > 0; i++)
		watcher->dispatch();
	if (!watcher->state().view.data)
		fail("{}", watcher->state().problem);
	while (state.KeepRunning())
		benchmark::DoNotOptimize(watcher->dispatch());
}

static void read_and_compare(benchmark::State &state, const std::string &path)
{
	const unique_fd file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
	std::vector<u8> last(small_screen.bytes());
	std::vector<u8> next(last.size());

	if (pread(file.get(), last.data(), last.size(), 0) < 0)
		fail_errno(errno, "cannot read {}", path);
	while (state.KeepRunning()) {
		benchmark::DoNotOptimize(pread(file.get(), next.data(), next.size(), 0));
		benchmark::DoNotOptimize(std::memcmp(last.data(), next.data(), last.size()));
	}
}

} // namespace glassd

int main(int argc, char **argv)
try {
	using namespace glassd;
	using benchmark::RegisterBenchmark;

	benchmark::Initialize(&argc, argv);
	if (argc != 2)
		fail("give a folder, or run scripts/bench");

	const std::string folder = argv[1];

	RegisterBenchmark("small frame", small_frame, folder + "/workloads.pbm");
	RegisterBenchmark("sample", sample, folder + "/p", folder + "/control.fb");
	RegisterBenchmark("read and compare", read_and_compare, folder + "/p");
	RegisterBenchmark("large frame", whole_frame, large_screen, large_glass,
			  frame(large_screen.extent, rows_1bit));
	RegisterBenchmark("copy large", copy_screen, large_screen);
	RegisterBenchmark("kernel glyph", kernel_change, folder + "/mock", rect{ 400, 240, 8, 16 });
	RegisterBenchmark("kernel frame", kernel_change, folder + "/mock", large_screen.area());
	RegisterBenchmark("still mirror", still_mirror);
	RegisterBenchmark("moving mirror", moving_mirror);
	RegisterBenchmark("scale screen", whole_frame, hd_screen, grey_glass,
			  frame(grey_extent, pages_4bit));
	RegisterBenchmark("copy screen", copy_screen, hd_screen);
	register_areas(folder);
	register_colour(folder);
	benchmark::RunSpecifiedBenchmarks();
} catch (const std::exception &failure) {
	glassd::log_line(glassd::log_level::error, failure.what());
	return EXIT_FAILURE;
}
