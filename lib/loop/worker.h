// SPDX-License-Identifier: MIT
#pragma once

#include <thread>

#include "base/error.h"
#include "loop/loop.h"

namespace glassd {

/* A thread for blocking work, one job at a time. Nothing queues. */
class worker {
public:
	/* Null if the job did not throw. */
	using completion = std::function<void(const error *failure)>;

	explicit worker(loop &events);

	/* A job that does not end at once is left behind, so it must own what it touches. */
	~worker();
	worker(const worker &) = delete;

	/* What the job uses is the job's alone until `done` is called, on the loop. */
	void run(callback job, completion done);

	bool busy() const { return done_ != nullptr; }

	/* Whether any worker was destroyed in a job, whose thread may then still run. */
	static bool any_abandoned();

private:
	struct inbox;

	void collect();

	std::shared_ptr<inbox> inbox_;
	completion done_;
	fd_watch watch_;
	std::thread thread_;
};

} // namespace glassd
