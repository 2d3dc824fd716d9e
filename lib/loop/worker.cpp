// SPDX-License-Identifier: MIT
#include "loop/worker.h"

#include <poll.h>

#include <condition_variable>
#include <csignal>
#include <mutex>

#include "base/doorbell.h"

namespace glassd {

struct worker::inbox {
	std::mutex lock;
	std::condition_variable wake;
	callback job;
	std::optional<error> failure;
	bool closed = false;
	doorbell finished;

	void serve();
};

void worker::inbox::serve()
{
	sigset_t all;

	/* Signals are the loop's, and must not cut a transfer short. */
	sigfillset(&all);
	/* A fault that is blocked kills, and a mirror has an answer to this one. */
	sigdelset(&all, SIGBUS);
	pthread_sigmask(SIG_BLOCK, &all, nullptr);

	for (;;) {
		std::unique_lock guard(lock);

		wake.wait(guard, [this] { return job || closed; });
		if (!job)
			return;

		const callback work = std::exchange(job, nullptr);
		std::optional<error> outcome;
		guard.unlock();
		try {
			work();
		} catch (const error &thrown) {
			outcome = thrown;
		} catch (const std::exception &thrown) {
			outcome = error(explain(thrown));
		}
		guard.lock();
		failure = std::move(outcome);
		guard.unlock();
		finished.ring();
	}
}

worker::worker(loop &events)
	: inbox_(std::make_shared<inbox>()),
	  watch_(events, inbox_->finished.fd(), [this] { collect(); }),
	  thread_([box = inbox_] { box->serve(); })
{
}

/* Enough for a job that has been told to end. */
static constexpr milliseconds last_moment = 20ms;

static bool abandoned = false;

bool worker::any_abandoned()
{
	return abandoned;
}

worker::~worker()
{
	{
		const std::lock_guard guard(inbox_->lock);
		inbox_->closed = true;
	}
	inbox_->wake.notify_one();

	pollfd finished = { inbox_->finished.fd(), POLLIN, 0 };
	const bool stuck = busy() && poll(&finished, 1, last_moment.count()) <= 0;

	abandoned |= stuck;
	if (stuck)
		thread_.detach();
	else
		thread_.join();
}

void worker::run(callback job, completion done)
{
	done_ = std::move(done);
	{
		const std::lock_guard guard(inbox_->lock);
		inbox_->job = std::move(job);
	}
	inbox_->wake.notify_one();
}

void worker::collect()
{
	if (!inbox_->finished.clear())
		return;

	std::unique_lock guard(inbox_->lock);
	const std::optional<error> failure = std::exchange(inbox_->failure, std::nullopt);
	guard.unlock();
	std::exchange(done_, nullptr)(failure ? &*failure : nullptr);
}

} // namespace glassd
