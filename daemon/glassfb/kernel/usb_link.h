// SPDX-License-Identifier: MIT
#pragma once

#include <mutex>
#include <thread>

#include "base/doorbell.h"
#include "base/unique_fd.h"
#include "glassfb/kernel/gud.h"
#include "glassfb/kernel/timing.h"

namespace glassd {

/*
 * A display on a socket, and the thread that answers the host. That thread waits for nothing else:
 * the kernel holds the console's lock, among others, until it has its answer. It never gives up,
 * so the thread has a pulse for the watchdog.
 */
class usb_link {
public:
	struct state {
		frame_clock clock;
		gud_device device;
		flip_pacer pacer;
		std::string end; /* why the display is unplugged; empty until then */
	};

	/* `news` is rung when the clock's deadline or `end` may have changed. */
	usb_link(unique_fd socket, gud_device device, double max_fps, const doorbell &news);
	~usb_link();
	usb_link(const usb_link &) = delete;

	/* `use` must not wait for the kernel. */
	template <typename Use>
	auto with_state(const Use &use)
	{
		const std::lock_guard guard(lock_);

		return use(state_);
	}

	/* While set, no answer is held back for pacing. */
	void set_hurry(bool hurry);

	/* As flip_pacer's. */
	void note_shown(std::optional<u32> frame);

private:
	struct held_reply {
		u32 number;
		std::vector<u8> bytes;
	};

	void isolate() const;
	void serve();
	void await_lull();
	void receive();
	void answer(const urb &request);
	time_point release_time();
	void release();
	void send_reply(const std::vector<u8> &bytes) const;

	const unique_fd socket_;
	const doorbell &news_;
	const doorbell nudge_;
	urb_reader reader_;
	std::optional<held_reply> held_;

	std::mutex lock_;
	state state_;
	bool hurry_ = false;
	bool stopping_ = false;

	std::thread thread_;
};

} // namespace glassd
