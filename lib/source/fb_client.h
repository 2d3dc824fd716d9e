// SPDX-License-Identifier: MIT
#pragma once

#include "base/error.h"
#include "base/mapping.h"
#include "fb/protocol.h"
#include "source/source.h"

namespace glassd {

/* A source that glassfb serves: it finds the mailbox, and finds it again after a failure. */
class fb_client : public source {
public:
	bool dispatch() override { return update(false, wakeup_.expired()); }
	bool capture() override { return update(true, true); }

protected:
	fb_client(source_settings settings, std::string server);

	/* Each may throw the problem. */
	virtual void ask_for_mailbox() = 0;
	virtual void attached(const std::string &answer) = 0;
	virtual bool look(bool at_once) = 0;

	/* The mailbox has gone. */
	virtual void forget() = 0;

	const source_settings settings_;
	unique_fd link_;
	mapping mailbox_;

private:
	static constexpr milliseconds first_retry = 10ms;
	static constexpr milliseconds last_retry = 1s;

	bool update(bool at_once, bool timed);
	bool disconnect(const error &failure);
	void receive();
	void take_up();

	const std::string server_;
	milliseconds retry_ = first_retry;
	std::optional<image> last_; /* as the last mailbox had it; empty if nobody had drawn */
};

/* A problem that will not pass by itself. */
class source_refused : public error {
public:
	using error::error;
};

} // namespace glassd
