// SPDX-License-Identifier: MIT
#include "glassfb/kernel/usb_link.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <future>

#include "base/error.h"
#include "fb/protocol.h"
#include "glassfb/watchdog.h"

namespace glassd {

/* The kernel sends the requests of one update without a pause. */
static constexpr milliseconds lull = 20ms;
static constexpr seconds lull_bound = 1s;

usb_link::usb_link(unique_fd socket, gud_device device, double max_fps, const doorbell &news)
	: socket_(std::move(socket)), news_(news),
	  reader_(device.max_length()), state_{ frame_clock(device.screen.layout.extent),
						std::move(device) }
{
	std::promise<void> isolated;
	std::future<void> outcome = isolated.get_future();

	state_.pacer.set_rate(max_fps);
	thread_ = std::thread([this, isolated = std::move(isolated)]() mutable {
		try {
			isolate();
			isolated.set_value();
		} catch (const error &) {
			return isolated.set_exception(std::current_exception());
		}
		serve();
	});
	try {
		outcome.get();
	} catch (const error &) {
		thread_.join();
		throw;
	}
	/*
	 * The other threads let go of the socket, but its number stays taken. Not by an eventfd:
	 * qemu-user would then treat the thread's socket as one.
	 */
	dup3(unique_fd(open("/", O_PATH | O_CLOEXEC)).get(), socket_.get(), O_CLOEXEC);
}

usb_link::~usb_link()
{
	with_state([this](state &) {
		stopping_ = true;
		hurry_ = false;
	});
	nudge_.ring();
	thread_.join();
}

/*
 * Gives the thread a table of descriptors to itself, so that the socket closes as soon as a signal
 * kills it. Another thread may then be inside the kernel, waiting for an answer; with one table,
 * that thread would keep the socket open, and so wait for ever with the console locked.
 */
void usb_link::isolate() const
{
	int kept[] = { socket_.get(), news_.fd(), nudge_.fd() };
	int next = STDERR_FILENO + 1;

	std::ranges::sort(kept);
	if (close_range(kept[2] + 1, ~0U, CLOSE_RANGE_UNSHARE) < 0)
		fail_errno(errno, "cannot give a thread its own descriptors");
	for (const int fd : kept) {
		if (fd > next)
			close_range(next, fd - 1, 0);
		next = std::max(next, fd + 1);
	}
}

void usb_link::set_hurry(bool hurry)
{
	with_state([&](state &) { hurry_ = hurry; });
	if (hurry)
		nudge_.ring();
}

void usb_link::note_shown(std::optional<u32> frame)
{
	with_state([&](state &shared) { shared.pacer.note_shown(frame); });
	nudge_.ring();
}

time_point usb_link::release_time()
{
	return with_state(
		[this](state &shared) { return hurry_ ? time_point() : shared.pacer.due(); });
}

void usb_link::serve()
{
	pollfd wanted[] = { { socket_.get(), POLLIN, 0 }, { nudge_.fd(), POLLIN, 0 } };

	try {
		pulse alive;

		while (!with_state([this](state &) { return stopping_; })) {
			std::optional<time_point> wake = alive.beat();

			if (held_)
				wake = std::min(release_time(), wake.value_or(time_point::max()));
			if (poll(wanted, std::size(wanted), poll_timeout(wake)) < 0)
				continue;
			if (wanted[1].revents)
				nudge_.clear();
			if (wanted[0].revents)
				receive();
			if (held_ && release_time() <= now())
				release();
		}
		await_lull();
	} catch (const std::exception &failure) {
		with_state([&](state &shared) { shared.end = failure.what(); });
		news_.ring();
	}
	shutdown(socket_.get(), SHUT_RDWR);
}

/*
 * When the socket closes, a bulk transfer ends at once and in silence. A control transfer is left
 * to time out, since usb_disable_device() comes to endpoint 0 only after gud has let go: for 5 s
 * the display stays, and then the kernel logs an error. So hang up only when the kernel is quiet,
 * or waits for a bulk transfer that is held.
 */
void usb_link::await_lull()
{
	const time_point deadline = now() + lull_bound;
	pollfd wanted = { socket_.get(), POLLIN, 0 };

	while (!held_ && now() < deadline && poll(&wanted, 1, lull.count()) > 0)
		receive();
}

/* At most one request. */
void usb_link::receive()
{
	for (;;) {
		const std::span<u8> room = reader_.room();
		const ssize_t got = recv(socket_.get(), room.data(), room.size(), MSG_DONTWAIT);

		if (got < 0 && errno == EAGAIN)
			return;
		if (got <= 0)
			fail("the kernel has unplugged it");
		if (const urb *request = reader_.filled(got))
			return answer(*request);
	}
}

void usb_link::answer(const urb &request)
{
	if (request.unlinks) {
		const bool withdrawn = held_ && held_->number == request.unlinks;

		if (withdrawn)
			held_.reset();
		return send_reply(unlink_reply(request, withdrawn));
	}

	/* An endpoint's transfers end in their order. */
	if (request.endpoint != 0)
		release();

	bool holds = false;
	bool sooner = false;
	const usb_answer answer = with_state([&](state &shared) {
		const gud_device::outcome outcome = shared.device.handle(request);
		const std::optional<time_point> before = shared.clock.deadline();
		const time_point now = glassd::now();

		if (outcome.switched)
			shared.clock.switched(now);
		if (!outcome.sent.empty()) {
			shared.clock.sent(outcome.sent, now);
			holds = !hurry_;
			if (holds)
				shared.pacer.release(outcome.sent, now);
		}
		sooner = shared.clock.deadline().value_or(time_point::max()) <
			 before.value_or(time_point::max());
		return outcome.answer;
	});

	if (sooner)
		news_.ring();
	if (holds)
		held_ = { request.number, submit_reply(request, answer) };
	else
		send_reply(submit_reply(request, answer));
}

void usb_link::release()
{
	if (!held_)
		return;
	with_state([](state &shared) { shared.pacer.note_released(now()); });
	send_reply(held_->bytes);
	held_.reset();
}

void usb_link::send_reply(const std::vector<u8> &bytes) const
{
	if (send(socket_.get(), bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL) !=
	    std::ssize(bytes))
		fail("the kernel takes no more answers");
}

} // namespace glassd
