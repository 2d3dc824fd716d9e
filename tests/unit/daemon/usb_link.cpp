// SPDX-License-Identifier: MIT
/* The test is the kernel. Its numbers are those of usbip_protocol.rst and include/drm/gud.h. */
#include "glassfb/kernel/usb_link.h"

#include <gmock/gmock.h>
#include <poll.h>
#include <sys/socket.h>

#include <numeric>
#include <random>

namespace glassd {
namespace {

using testing::HasSubstr;
using wire_bytes = std::vector<u8>;

constexpr int stalled = -32;

wire_bytes words(std::initializer_list<u32> values, bool big_endian)
{
	wire_bytes bytes;

	for (const u32 value : values)
		for (int i = 0; i < 4; i++)
			bytes.push_back(value >> 8 * (big_endian ? 3 - i : i));
	return bytes;
}

wire_bytes operator+(wire_bytes front, const wire_bytes &back)
{
	front.insert(front.end(), back.begin(), back.end());
	return front;
}

struct host_reply {
	u32 command = 0;
	u32 number = 0;
	int status = 0;
	u32 length = 0;
	wire_bytes data;
};

rect around_all(const damage &areas)
{
	return std::accumulate(areas.begin(), areas.end(), rect{}, bounds);
}

class usb_host {
public:
	explicit usb_host(screen_layout layout = { { 16, 8 }, xrgb8888 }, double max_fps = 100'000,
			  bool narrow = false)
	{
		int ends[2];

		EXPECT_EQ(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
		socket.reset(ends[0]);
		link.emplace(unique_fd(ends[1]), gud_device(layout, "front", narrow), max_fps,
			     news);
	}

	void send_all(const wire_bytes &bytes) const
	{
		ASSERT_EQ(send(socket.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL),
			  std::ssize(bytes));
	}

	wire_bytes request(u32 endpoint, bool in, u32 length, wire_bytes setup = {})
	{
		setup.resize(8);
		return words({ 1, ++number, 1, in, endpoint, 0, length, 0, 0, 0 }, true) + setup;
	}

	/* Short if the device has hung up. */
	wire_bytes receive(std::size_t count) const
	{
		wire_bytes bytes(count);
		const timeval bound = { .tv_sec = 30 };

		setsockopt(socket.get(), SOL_SOCKET, SO_RCVTIMEO, &bound, sizeof(bound));
		if (count)
			bytes.resize(std::max<ssize_t>(
				recv(socket.get(), bytes.data(), count, MSG_WAITALL), 0));
		return bytes;
	}

	host_reply reply(bool in = false) const
	{
		const wire_bytes header = receive(48);
		const auto word = [&](int i) {
			return u32{ header.at(4 * i) } << 24 | header.at(4 * i + 1) << 16 |
			       header.at(4 * i + 2) << 8 | header.at(4 * i + 3);
		};

		return { word(0), word(1), static_cast<int>(word(5)), word(6),
			 receive(in ? word(6) : 0) };
	}

	host_reply get(u8 type, u8 what, u16 value, u32 length)
	{
		send_all(request(0, true, length, { type, what, u8(value), u8(value >> 8) }));
		return reply(true);
	}

	wire_bytes get(u8 what) { return get(0xc1, what, 0, 2048).data; }

	int set(u8 what, const wire_bytes &data)
	{
		send_all(request(0, false, data.size(), { 0x41, what }) + data);
		return reply().status;
	}

	int announce(u32 x, u32 y, u32 width, u32 height, u32 length)
	{
		return set(0x60, words({ x, y, width, height, length }, false) + wire_bytes(5));
	}

	void start_bulk(const wire_bytes &data) { send_all(request(1, false, data.size()) + data); }

	int bulk(const wire_bytes &data)
	{
		start_bulk(data);
		return reply().status;
	}

	void flush(rect area, const wire_bytes &data)
	{
		ASSERT_EQ(announce(area.x, area.y, area.width, area.height, data.size()), 0);
		ASSERT_EQ(bulk(data), 0);
	}

	gud_screen take_screen()
	{
		return link->with_state([](usb_link::state &state) {
			gud_screen screen = state.device.screen;

			state.device.screen.changed = {};
			return screen;
		});
	}

	std::string end()
	{
		EXPECT_EQ(receive(1).size(), 0);
		return link->with_state([](usb_link::state &state) { return state.end; });
	}

	const doorbell news;
	unique_fd socket;
	std::optional<usb_link> link;
	u32 number = 0;
};

wire_bytes state_request(u8 brightness, u8 width = 16)
{
	wire_bytes state(26);

	state[4] = width;
	state[12] = 8;
	state[24] = 0x80;
	return state + wire_bytes{ 12, 0, brightness, 0, 0, 0, 0, 0, 0, 0 };
}

bool readable(int fd, milliseconds within)
{
	pollfd wanted = { fd, POLLIN, 0 };

	return poll(&wanted, 1, within.count()) > 0;
}

} // namespace

TEST(usb_link, enumerates_as_a_generic_usb_display)
{
	usb_host host;
	const wire_bytes device = host.get(0x80, 6, 0x0100, 64).data;
	const wire_bytes configuration = host.get(0x80, 6, 0x0200, 255).data;

	ASSERT_EQ(device.size(), 18);
	EXPECT_EQ(wire_bytes(&device[8], &device[12]), (wire_bytes{ 0x50, 0x1d, 0x4d, 0x61 }));
	EXPECT_EQ(host.get(0x80, 6, 0x0200, 9).data.size(), 9);
	ASSERT_EQ(configuration.size(), configuration.at(2));
	EXPECT_EQ(configuration[14], 0xff);
	EXPECT_EQ(wire_bytes(configuration.begin() + 18, configuration.end()),
		  (wire_bytes{ 7, 5, 0x01, 2, 0x00, 0x02, 0 }));
	EXPECT_EQ(host.get(0x80, 6, 0x0300 | device[16], 255).data,
		  (wire_bytes{ 12, 3, 'f', 0, 'r', 0, 'o', 0, 'n', 0, 't', 0 }));
	EXPECT_EQ(host.get(0x80, 6, 0x0600, 10).status, stalled);
}

TEST(usb_link, describes_one_mode_of_its_size_and_a_backlight)
{
	usb_host host({ { 122, 250 }, xrgb8888 });

	EXPECT_EQ(host.get(0x01), (wire_bytes{ 0x4d, 0x61, 0x50, 0x1d, 1, 0, 0, 0, 0, 0 } +
				   words({ 0, 122, 122, 250, 250 }, false)));
	EXPECT_EQ(host.get(0x55), words({ 1830, 122 * 0x10001, 122 * 0x10001, 250 * 0x10001,
					  250 * 0x10001, 1 << 10 },
					false));
	EXPECT_EQ(host.get(0x50), wire_bytes(5));
	EXPECT_EQ(host.get(0x51), (wire_bytes{ 12, 0, 100, 0, 0, 0, 0, 0, 0, 0 }));
	EXPECT_EQ(host.get(0x54), wire_bytes{ 1 });
	EXPECT_EQ(host.get(0x40), wire_bytes{ 0x80 });
	EXPECT_EQ(usb_host({ { 8, 8 }, rgb565 }).get(0x40), (wire_bytes{ 0x40, 0x80 }));
}

TEST(usb_link, offers_a_tft_rgb565_alone)
{
	usb_host host({ { 8, 8 }, rgb565 }, 60, true);

	EXPECT_EQ(host.get(0x40), wire_bytes{ 0x40 });
	EXPECT_EQ(host.announce(0, 0, 8, 8, 128), 0);
	EXPECT_NE(host.announce(0, 0, 8, 8, 256), 0);
}

TEST(usb_link, has_an_edid_with_the_panel_s_name_and_size)
{
	const wire_bytes edid = usb_host({ { 480, 320 }, rgb565 }).get(0x56);

	ASSERT_EQ(edid.size(), 128U);
	EXPECT_EQ(std::accumulate(edid.begin(), edid.end(), 0) % 256, 0);
	EXPECT_EQ(edid[56] | edid[58] >> 4 << 8, 480);
	EXPECT_EQ(edid[59] | edid[61] >> 4 << 8, 320);
	EXPECT_EQ(edid[75], 0xfc);
	EXPECT_EQ(std::string(&edid[77], &edid[90]), "front\n       ");
}

TEST(usb_link, keeps_changes_that_are_far_apart_in_their_own_rectangles)
{
	usb_host host;
	wire_bytes screen(512);

	screen.front() = 1;
	screen.back() = 1;
	host.flush({ 0, 0, 16, 8 }, screen);

	const damage changed = host.take_screen().changed;

	EXPECT_EQ(std::vector(changed.begin(), changed.end()),
		  (std::vector<rect>{ { 0, 0, 1, 1 }, { 15, 7, 1, 1 } }));
}

TEST(usb_link, keeps_each_area_and_tells_exactly_what_changed)
{
	for (const pixel_format &format : { xrgb8888, rgb565 }) {
		const screen_layout layout = { { 37, 21 }, format };
		const int depth = format.bits / 8;
		usb_host host(layout);
		wire_bytes screen(layout.bytes());
		std::mt19937 random(1); // NOLINT
		const auto below = [&](int limit) { return static_cast<int>(random() % limit); };

		for (int round = 0; round < 200; round++) {
			const int left = below(37);
			const int top = below(21);
			const rect area = { left, top, 1 + below(37 - left), 1 + below(21 - top) };
			wire_bytes rows;
			rect changed;

			for (int y = area.y; y < area.bottom(); y++) {
				for (int at = area.x * depth; at < area.right() * depth; at++) {
					u8 &byte = screen[y * layout.stride() + at];

					if (below(100) == 0) {
						byte++;
						changed = bounds(changed, { at / depth, y, 1, 1 });
					}
					rows.push_back(byte);
				}
			}
			host.flush(area, rows);

			const gud_screen seen = host.take_screen();
			ASSERT_EQ(seen.pixels, screen);
			ASSERT_EQ(around_all(seen.changed), changed);
		}
	}
}

TEST(usb_link, takes_a_request_byte_by_byte_and_an_area_in_several_transfers)
{
	usb_host host;

	ASSERT_EQ(host.announce(1, 2, 2, 1, 8), 0);
	for (const u8 byte : host.request(1, false, 3) + wire_bytes{ 1, 2, 3 })
		host.send_all({ byte });
	EXPECT_EQ(host.reply().length, 3);
	EXPECT_TRUE(host.take_screen().changed.empty());
	EXPECT_EQ(host.bulk({ 4, 5, 6, 7, 8 }), 0);
	EXPECT_EQ(around_all(host.take_screen().changed), (rect{ 1, 2, 2, 1 }));
	EXPECT_EQ(host.take_screen().pixels[2 * 64 + 4 + 7], 8);
	EXPECT_TRUE(readable(host.news.fd(), 0ms));
}

TEST(usb_link, follows_a_client_into_the_other_depth)
{
	usb_host host({ { 16, 8 }, rgb565 });

	host.flush({ 0, 0, 16, 8 }, wire_bytes(512));

	const gud_screen screen = host.take_screen();
	EXPECT_EQ(screen.layout.format, xrgb8888);
	EXPECT_EQ(screen.pixels.size(), 512);
	EXPECT_EQ(around_all(screen.changed), screen.layout.area());
}

TEST(usb_link, stalls_a_faulty_area_and_goes_on)
{
	usb_host host;

	EXPECT_EQ(host.announce(15, 0, 2, 1, 8), stalled);
	EXPECT_EQ(host.get(0x00), wire_bytes{ 4 });
	EXPECT_EQ(host.announce(0, 8, 1, 1, 4), stalled);
	EXPECT_EQ(host.announce(0xffffffff, 0, 2, 1, 8), stalled);
	EXPECT_EQ(host.announce(0, 0, 0x40000001, 1, 4), stalled);
	EXPECT_EQ(host.announce(0, 0, 0, 1, 0), stalled);
	EXPECT_EQ(host.announce(0, 0, 2, 1, 7), stalled);
	EXPECT_EQ(host.announce(0, 0, 2, 1, 4), stalled);
	EXPECT_EQ(host.set(0x60, wire_bytes(24)), stalled);
	EXPECT_EQ(host.set(0x60, words({ 0, 0, 1, 1, 4 }, false) + wire_bytes{ 1, 2, 0, 0, 0 }),
		  stalled);
	EXPECT_EQ(host.bulk({ 1, 1, 1, 1 }), stalled);
	EXPECT_EQ(host.announce(0, 0, 1, 1, 4), 0);
	EXPECT_EQ(host.bulk(wire_bytes(5, 1)), stalled);
	EXPECT_EQ(host.take_screen().pixels, wire_bytes(512));

	host.flush({ 15, 7, 1, 1 }, { 1, 2, 3, 4 });
	EXPECT_EQ(host.take_screen().pixels.back(), 4);
}

TEST(usb_link, blanks_and_takes_a_brightness_only_once_it_is_committed)
{
	usb_host host;

	EXPECT_EQ(host.set(0x61, state_request(100)) + host.set(0x62, {}), 0);
	EXPECT_EQ(host.set(0x61, state_request(40)), 0);
	EXPECT_EQ(host.take_screen().brightness, std::nullopt);
	EXPECT_EQ(host.set(0x61, state_request(101)), stalled);
	EXPECT_EQ(host.set(0x61, state_request(50, 17)), stalled);
	EXPECT_EQ(host.set(0x61, wire_bytes(27)), stalled);
	EXPECT_EQ(host.set(0x62, {}) + host.set(0x64, { 0 }), 0);
	EXPECT_EQ(host.take_screen().brightness, 40);
	EXPECT_TRUE(host.take_screen().blanked);
	EXPECT_EQ(host.set(0x64, {}), stalled);
	EXPECT_EQ(host.set(0x64, { 1 }), 0);
	EXPECT_FALSE(host.take_screen().blanked);
}

TEST(usb_link, paces_flips)
{
	usb_host host({ { 16, 8 }, xrgb8888 }, 50);
	const time_point start = std::chrono::steady_clock::now();

	for (u8 flip = 0; flip <= 5; flip++)
		host.flush({ 0, 0, 16, 8 }, wire_bytes(512, flip));
	EXPECT_GE(std::chrono::steady_clock::now() - start, 100ms);
}

TEST(usb_link, answers_each_transfer_once_even_if_it_is_withdrawn)
{
	usb_host host({ { 1, 1 }, xrgb8888 }, 1);

	host.flush({ 0, 0, 1, 1 }, wire_bytes(4, 1));
	ASSERT_EQ(host.announce(0, 0, 1, 1, 4), 0);
	host.start_bulk(wire_bytes(4, 2));
	host.send_all(words({ 2, 99, 1, 0, 0, host.number, 0, 0, 0, 0, 0, 0 }, true));

	/* On a busy machine the transfer's second may be over by then. */
	const host_reply first = host.reply();
	const bool completed = first.command == 3;
	const host_reply unlinked = completed ? host.reply() : first;

	EXPECT_EQ(unlinked.command, 4);
	EXPECT_EQ(unlinked.number, 99);
	EXPECT_EQ(unlinked.status, completed ? 0 : -104);
	EXPECT_EQ(host.take_screen().pixels, wire_bytes(4, 2));
	EXPECT_FALSE(readable(host.socket.get(), 1100ms));
}

TEST(usb_link, hangs_up_on_a_stream_that_it_cannot_follow)
{
	const auto end_after = [](std::initializer_list<u32> header) {
		usb_host host;

		host.send_all(words(header, true) + wire_bytes(8));
		return host.end();
	};

	EXPECT_THAT(end_after({ 7, 1, 1, 0, 0, 0, 0, 0, 0, 0 }), HasSubstr("0x7 is unknown"));
	EXPECT_THAT(end_after({ 1, 1, 1, 0, 1, 0, 0xffffffff, 0, 0, 0 }), HasSubstr("limit"));
	EXPECT_THAT(end_after({ 1, 1, 1, 2, 1, 0, 0, 0, 0, 0 }), HasSubstr("kind"));
	EXPECT_THAT(end_after({ 1, 1, 1, 0, 1, 0, 0, 0, 3, 0 }), HasSubstr("kind"));
}

TEST(usb_link, leaves_no_control_transfer_unanswered_as_it_unplugs)
{
	constexpr int count = 100;
	usb_host host;
	wire_bytes requests;

	for (int i = 0; i < count; i++)
		requests = requests + host.request(0, false, 1, { 0x41, 0x64 }) + wire_bytes{ 1 };
	host.send_all(requests);
	host.link.reset();
	EXPECT_EQ(host.receive(count * 48 + 1).size(), count * 48);
}

TEST(usb_link, unplugs_even_if_the_host_never_rests)
{
	usb_host host;
	const wire_bytes request = host.request(0, false, 1, { 0x41, 0x64 }) + wire_bytes{ 1 };
	const std::jthread unplugging([&] { host.link.reset(); });
	const time_point deadline = std::chrono::steady_clock::now() + 30s;

	do {
		ASSERT_LT(std::chrono::steady_clock::now(), deadline);
		send(host.socket.get(), request.data(), request.size(), MSG_NOSIGNAL);
	} while (!host.receive(48).empty());
}

TEST(usb_link, either_side_can_unplug)
{
	usb_host leaves;
	usb_host stays;

	shutdown(leaves.socket.get(), SHUT_WR);
	EXPECT_THAT(leaves.end(), HasSubstr("unplugged"));
	EXPECT_TRUE(readable(leaves.news.fd(), 0ms));
	stays.link.reset();
	EXPECT_TRUE(readable(stays.socket.get(), 0ms));
}

} // namespace glassd
