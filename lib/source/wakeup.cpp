// SPDX-License-Identifier: MIT
#include "source/wakeup.h"

#include <sys/epoll.h>
#include <sys/timerfd.h>

#include <array>

#include "base/error.h"

namespace glassd {

wakeup::wakeup()
	: poll_(epoll_create1(EPOLL_CLOEXEC)),
	  timer_(timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC))
{
	if (!poll_ || !timer_)
		fail_errno(errno, "cannot make a timer");
	watch(timer_.get());
}

void wakeup::watch(int fd, bool stirs)
{
	epoll_event event = { .events = stirs ? EPOLLIN | EPOLLET : EPOLLIN, .data = { .fd = fd } };

	if (epoll_ctl(poll_.get(), EPOLL_CTL_ADD, fd, &event) < 0)
		fail_errno(errno, "cannot watch a descriptor");
}

bool wakeup::stirred(int fd)
{
	std::array<epoll_event, 8> events;
	const int count = epoll_wait(poll_.get(), events.data(), events.size(), 0);

	for (int i = 0; i < count; i++)
		if (events[i].data.fd == fd)
			return true;
	return false;
}

void wakeup::every(nanoseconds period)
{
	if (period != period_)
		restart(period);
}

void wakeup::restart(nanoseconds period)
{
	const timespec time = { static_cast<time_t>(period / 1s),
				static_cast<long>((period % 1s).count()) };
	const itimerspec setting = { time, time };

	timerfd_settime(timer_.get(), 0, &setting, nullptr);
	period_ = period;
}

bool wakeup::expired()
{
	u64 count = 0;

	return period_ > 0ns && read(timer_.get(), &count, sizeof(count)) > 0;
}

} // namespace glassd
