// SPDX-License-Identifier: MIT
#include "loop/loop.h"

#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>

namespace glassd {

namespace asio = boost::asio;
using boost::system::error_code;

/* Naming the executor's type keeps Asio from allocating for each handler. */
using loop_executor = asio::io_context::executor_type;

struct loop::state {
	asio::io_context io{ 1 };
	asio::signal_set signals{ io };
	std::function<void(int)> on_signal;

	void await_signal()
	{
		signals.async_wait([this](error_code failure, int number) {
			if (failure)
				return;
			await_signal();
			on_signal(number);
		});
	}
};

loop::loop() : state_(std::make_unique<state>()) {}

loop::~loop() = default;

void loop::run()
{
	state_->io.restart();
	state_->io.run();
}

void loop::stop()
{
	state_->io.stop();
}

void loop::defer(callback call)
{
	asio::post(state_->io, std::move(call));
}

void loop::on_signals(std::initializer_list<int> signals, std::function<void(int)> handler)
{
	for (const int number : signals)
		state_->signals.add(number);
	state_->on_signal = std::move(handler);
	state_->await_signal();
}

asio::io_context &loop::context()
{
	return state_->io;
}

struct timer::state {
	using clock = std::chrono::steady_clock;

	asio::basic_waitable_timer<clock, asio::wait_traits<clock>, loop_executor> alarm;
	callback expired;
	std::optional<time_point> when;
};

timer::timer(loop &events, callback expired)
	: state_(new state{ decltype(state::alarm)(events.context()), std::move(expired), {} })
{
}

timer::~timer()
{
	state_->when.reset();
	/* The waiting handler holds only a weak reference, so the wait ends with the state. */
}

void timer::set(std::optional<time_point> when)
{
	if (when == state_->when)
		return;
	state_->when = when;
	if (!when) {
		state_->alarm.cancel();
		return;
	}

	state_->alarm.expires_at(*when);
	state_->alarm.async_wait([weak = std::weak_ptr(state_), when](error_code failure) {
		if (const auto self = weak.lock(); self && !failure && self->when == when) {
			self->when.reset();
			self->expired();
		}
	});
}

struct fd_watch::state {
	asio::posix::basic_stream_descriptor<loop_executor> descriptor;
	callback readable;

	static void await(const std::shared_ptr<state> &self)
	{
		self->descriptor.async_wait(asio::posix::descriptor_base::wait_read,
					    [self](error_code failure) {
						    if (!failure && self->descriptor.is_open())
							    self->readable();
						    if (!failure && self->descriptor.is_open())
							    await(self);
					    });
	}
};

fd_watch::fd_watch(loop &events, int fd, callback readable)
	: state_(new state{ { events.context(), fd }, std::move(readable) })
{
	state::await(state_);
}

fd_watch::~fd_watch()
{
	state_->descriptor.release();
}

} // namespace glassd
