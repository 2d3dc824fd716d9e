// SPDX-License-Identifier: MIT
/* usage: bench-cpu [BENCHMARK FLAG...] FOLDER, which run.py has filled */
#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <poll.h>

#include <algorithm>
#include <cstring>
#include <random>

#include "base/log.h"
#include "config/config.h"
#include "controller/lcd/lcd.h"
#include "image/renderer.h"
#include "image/screen_layout.h"
#include "mock_display.h"
#include "source/source.h"
#include "support/memory_mirror.h"
#include "support/workloads.h"

namespace glassd {

static constexpr screen_layout small_screen{ { 128, 64 }, xrgb8888 };
static constexpr screen_layout large_screen{ { 800, 480 }, xrgb8888 };
static constexpr screen_layout hd_screen{ { 1920, 1080 }, xrgb8888 };

static constexpr render_settings large_glass{ .glass = large_screen.extent,
					      .dither = dither_mode::ordered };
static constexpr render_settings grey_glass{ .glass = { 160, 160 }, .greys = 16 };

static pixel_view view_on(const std::vector<u8> &pixels, const screen_layout &layout)
{
	return { pixels.data(), layout.extent.width, layout.extent.height, layout.stride(),
		 layout.format };
}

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
	renderer painter({ .glass = small_screen.extent });
	frame picture(small_screen.extent, 2);
	planner plans(lcd_addressing(module, { 2, module.column_offset }, false),
		      costs_of({ .speed = { 4'000'000 } }, module.facts()), picture);
	std::vector<std::vector<u8>> screens;
	std::size_t next = 0;

	for (const grey_image &greys : test::read_workload(workload))
		write_luma(xrgb8888, screens.emplace_back(small_screen.bytes()).data(), 0,
			   greys.pixels);
	while (state.KeepRunning()) {
		painter.render(view_on(screens[next++ % screens.size()], small_screen), true,
			       picture);
		benchmark::DoNotOptimize(plans.plan(picture).size());
	}
}

static void whole_frame(benchmark::State &state, const screen_layout &layout,
			const render_settings &glass)
{
	const std::vector<u8> source = random_screen(layout);
	renderer painter(glass);
	frame picture(glass.glass, glass.greys);

	while (state.KeepRunning()) {
		painter.render(view_on(source, layout), false, picture);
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
	renderer painter(large_glass);
	frame dots(large_glass.glass, 2);
	frame seen = dots;
	frame shown = dots;

	for (u8 &byte : screens[1])
		byte = ~byte;
	for (int next = 0; state.KeepRunning(); next ^= 1) {
		const source_state &now = display.post(screens[next].data(), area);
		const rect part = painter.render(now.view, false, dots, now.damage);

		if (!copy_part(dots, part, false, seen) || !copy_part(seen, part, false, shown))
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
	renderer painter(grey_glass);
	frame picture(grey_glass.glass, grey_glass.greys);

	while (state.KeepRunning()) {
		std::swap(screen.memory, other);
		if (!screen.look(false))
			fail("the mirror has missed a change");
		painter.render(screen.state().view, false, picture, screen.state().damage);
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
	RegisterBenchmark("large frame", whole_frame, large_screen, large_glass);
	RegisterBenchmark("copy large", copy_screen, large_screen);
	RegisterBenchmark("kernel glyph", kernel_change, folder + "/mock", rect{ 400, 240, 8, 16 });
	RegisterBenchmark("kernel frame", kernel_change, folder + "/mock", large_screen.area());
	RegisterBenchmark("still mirror", still_mirror);
	RegisterBenchmark("moving mirror", moving_mirror);
	RegisterBenchmark("scale screen", whole_frame, hd_screen, grey_glass);
	RegisterBenchmark("copy screen", copy_screen, hd_screen);
	benchmark::RunSpecifiedBenchmarks();
} catch (const std::exception &failure) {
	glassd::log_line(glassd::log_level::error, failure.what());
	return EXIT_FAILURE;
}
