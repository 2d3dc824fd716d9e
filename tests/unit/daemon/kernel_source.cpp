// SPDX-License-Identifier: MIT
/* glassd's side of a kernel source. The test is glassfb. */
#include <gtest/gtest.h>
#include <poll.h>
#include <sys/socket.h>

#include <cstring>
#include <future>

#include "base/file.h"
#include "fb/protocol.h"
#include "source/source.h"
#include "support/scratch.h"

namespace glassd {

class kernel_source_test : public testing::Test {
protected:
	static constexpr screen_layout layout = { { 16, 8 }, xrgb8888 };

	kernel_source_test() : listener(listen_at(folder.path("fb"), SOCK_SEQPACKET, 0600))
	{
		client = open_source({ .type = source_type::kernel,
				       .path = "/dev/fb-p",
				       .extent = layout.extent },
				     folder.path("fb"));
	}

	bool dispatch()
	{
		pollfd wanted = { client->fd(), POLLIN, 0 };

		EXPECT_EQ(poll(&wanted, 1, 30'000), 1);
		return client->dispatch();
	}

	fb_packet hear() const
	{
		return await_packet(link.get(), std::chrono::steady_clock::now() + 30s);
	}

	void greet()
	{
		for (pollfd caller = { listener.get(), POLLIN, 0 }; !poll(&caller, 1, 0);)
			dispatch();
		link.reset(accept(listener.get(), nullptr, nullptr));
		send_packet(link.get(), fb_message::hello, fb_protocol_version);
		dispatch();
		EXPECT_EQ(hear().body, "/dev/fb-p");
	}

	void offer_board()
	{
		memory.emplace(sizeof(display_mailbox) + layout.bytes(), "test");
		mailbox = new (memory->bytes.data()) display_mailbox;
		pixels.assign(layout.bytes(), 0);
		status = { layout };
		mailbox->post(status);
		send_packet(link.get(), fb_message::done, "/dev/fb3 /dev/dri/card2",
			    memory->fd.get());
	}

	void plug_in()
	{
		greet();
		offer_board();
		ASSERT_TRUE(dispatch());
	}

	void post(rect area, u8 value)
	{
		for (int y = area.y; y < area.bottom(); y++)
			std::memset(&pixels[y * layout.stride() + 4 * area.x], value,
				    4 * area.width);
		status.drawn = true;
		status.add_frame(area);
		mailbox->post(status, pixels.data(), area);
		send_packet(link.get(), fb_message::changed);
	}

	/* Gives the request's drawing and its pixels. */
	auto agree_to_draw()
	{
		return std::async(std::launch::async, [this] {
			const fb_packet request = hear();
			display_drawing drawing;

			std::memcpy(static_cast<void *>(&drawing), request.body.data(),
				    std::min(sizeof(drawing), request.body.size()));
			lseek(request.passed.get(), 0, SEEK_SET);

			const std::string rows = read_all(request.passed.get(), "rows", 4096);
			const std::vector<u8> bytes(rows.begin(), rows.end());

			send_packet(link.get(), fb_message::done);
			return std::pair(drawing, bytes);
		});
	}

	std::vector<u8> seen() const
	{
		const u8 *data = client->state().view.data;

		return { data, data + layout.bytes() };
	}

	const test::scratch folder;
	const unique_fd listener;
	unique_fd link;
	std::unique_ptr<source> client;
	std::optional<mailbox_memory> memory;
	display_mailbox *mailbox = nullptr;
	display_status status;
	std::vector<u8> pixels;
};

TEST_F(kernel_source_test, tells_its_nodes_and_that_plugging_in_drew_nothing)
{
	plug_in();

	const source_state &state = client->state();
	EXPECT_EQ(state.problem, "");
	EXPECT_EQ(state.fbdev, "/dev/fb3");
	EXPECT_EQ(state.card, "/dev/dri/card2");
	EXPECT_FALSE(state.drawn);
	EXPECT_EQ(state.brightness, std::nullopt);
	EXPECT_TRUE(client->take_damage().is_all());
}

TEST_F(kernel_source_test, carries_the_damage_of_each_frame_that_it_missed)
{
	plug_in();
	client->take_damage();
	post({ 2, 1, 3, 2 }, 1);
	post({ 9, 5, 1, 1 }, 2);
	EXPECT_TRUE(dispatch());

	const damage changed = client->take_damage();
	EXPECT_EQ(std::vector(changed.begin(), changed.end()),
		  (std::vector<rect>{ { 2, 1, 3, 2 }, { 9, 5, 1, 1 } }));
	EXPECT_EQ(seen(), pixels);

	post({ 15, 7, 1, 1 }, 3);
	for (u8 frame = 0; frame < 16; frame++)
		post({ 0, 0, 1, 1 }, frame);
	EXPECT_TRUE(dispatch());
	EXPECT_EQ(seen(), pixels);
}

TEST_F(kernel_source_test, tells_of_blanking_and_brightness_without_damage)
{
	plug_in();
	client->take_damage();
	status.blanked = true;
	status.brightness = 0;
	mailbox->post(status);
	send_packet(link.get(), fb_message::changed);
	EXPECT_TRUE(dispatch());
	EXPECT_TRUE(client->state().blanked);
	EXPECT_EQ(client->state().brightness, 0);
	EXPECT_TRUE(client->take_damage().empty());
}

TEST_F(kernel_source_test, draws_red)
{
	image picture(2, 1, 255, colours::grey_red);

	plug_in();
	picture.set(1, { 255, 0, 0 });

	auto request = agree_to_draw();
	EXPECT_TRUE(client->draw(picture, { 3, 4 }, false));

	const auto [drawing, rows] = request.get();
	EXPECT_EQ(drawing.area, (rect{ 3, 4, 2, 1 }));
	EXPECT_EQ(rows, (std::vector<u8>{ 255, 255, 255, 0, 0, 0, 255, 0 }));
}

TEST_F(kernel_source_test, puts_the_last_picture_on_a_display_that_is_plugged_in_again)
{
	plug_in();
	post({ 2, 1, 3, 2 }, 7);
	dispatch();

	std::vector<u8> last = pixels;

	for (std::size_t unused = 3; unused < last.size(); unused += 4)
		last[unused] = 0;
	link.reset();
	EXPECT_TRUE(dispatch());
	EXPECT_FALSE(client->state().refused);
	greet();
	offer_board();

	auto request = agree_to_draw();
	dispatch();

	const auto [drawing, rows] = request.get();
	EXPECT_TRUE(drawing.restoring);
	EXPECT_EQ(rows, last);
}

TEST_F(kernel_source_test, keeps_a_refusal_until_the_display_comes)
{
	greet();
	send_packet(link.get(), fb_message::refused, "no gud");
	EXPECT_TRUE(dispatch());
	greet();
	EXPECT_TRUE(client->state().refused);
	EXPECT_EQ(client->state().problem, "no gud");
	offer_board();
	EXPECT_TRUE(dispatch());
	EXPECT_FALSE(client->state().refused);
}

} // namespace glassd
