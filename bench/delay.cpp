// SPDX-License-Identifier: MIT
/*
 * Writes whole frames of 128x64 and prints, for each, the nanoseconds until:
 *
 *   bench-delay FRAMEBUFFER bare GLASSFB-SOCKET
 *	glassfb wakes a second process, as it would glassd
 *   bench-delay FRAMEBUFFER bus TRACE-PIPE
 *	glassd, under bench-stamp.so, traces its first bytes
 */
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <thread>

#include "base/error.h"
#include "base/log.h"
#include "fb/protocol.h"

namespace glassd {

static constexpr int frames = 150;

/* Longer than a frame at the default max_fps, so that the panel is idle each time. */
static constexpr milliseconds frame_gap = 20ms;

static bool readable(int fd, milliseconds bound)
{
	pollfd wanted{ fd, POLLIN, 0 };

	return poll(&wanted, 1, static_cast<int>(bound.count())) > 0;
}

static void drain(int fd)
{
	char bytes[4096];

	while (readable(fd, 4ms) && read(fd, bytes, sizeof(bytes)) > 0)
		continue;
}

static unique_fd watch(int framebuffer, const std::string &server)
{
	unique_fd link = connect_fb_server(server);
	fb_key key{};

	if (ioctl(framebuffer, fb_get_key, key.data()) < 0)
		fail_errno(errno, "glassfb does not serve the framebuffer");
	send_packet(link.get(), fb_message::watch, { key.data(), key.size() });
	std::this_thread::sleep_for(100ms);
	return link;
}

/* Sends the time of each arrival, but only after the rest of its frame has passed. */
[[noreturn]] static void report_arrivals(int events, bool stamped, int report)
{
	for (int i = 0; i < frames && readable(events, 5s); i++) {
		time_point arrived = std::chrono::steady_clock::now();

		if (stamped && read(events, &arrived, sizeof(arrived)) < 0)
			break;
		drain(events);
		if (write(report, &arrived, sizeof(arrived)) < 0)
			break;
	}
	_exit(EXIT_SUCCESS);
}

static void measure(const char *path, std::string_view kind, const char *peer)
{
	const unique_fd file(open(path, O_WRONLY | O_CLOEXEC));
	const unique_fd events = kind == "bare" ? watch(file.get(), peer)
						: unique_fd(open(peer, O_RDONLY | O_NONBLOCK));
	std::vector<u32> pixels(std::size_t{ 128 } * 64);
	int ends[2];

	if (!file || !events || pipe(ends) < 0)
		fail_errno(errno, "cannot open {} and {}", path, peer);
	drain(events.get());
	if (fork() == 0)
		report_arrivals(events.get(), kind != "bare", ends[1]);

	for (int i = 0; i < frames; i++) {
		time_point arrived;

		/* A box of 16x16 that moves. */
		for (int at = 0; at < std::ssize(pixels); at++)
			pixels[at] = at / 128 / 16 == 1 && at % 128 / 16 == i % 8 ? 0xffffff : 0;
		std::this_thread::sleep_for(frame_gap);

		const time_point start = std::chrono::steady_clock::now();
		if (pwrite(file.get(), pixels.data(), 4 * pixels.size(), 0) < 0 ||
		    !readable(ends[0], 5s) || read(ends[0], &arrived, sizeof(arrived)) < 0)
			fail("frame {} did not arrive", i);
		fmt::print("{}\n", nanoseconds(arrived - start).count());
	}
	wait(nullptr);
}

} // namespace glassd

int main(int argc, char **argv)
try {
	if (argc != 4)
		glassd::fail("it takes three arguments; run scripts/bench");
	glassd::measure(argv[1], argv[2], argv[3]);
} catch (const std::exception &failure) {
	glassd::log_line(glassd::log_level::error, failure.what());
	return EXIT_FAILURE;
}
