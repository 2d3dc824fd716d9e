// SPDX-License-Identifier: MIT
#include "decode/heavy_library.h"

#include <dlfcn.h>
#include <sys/time.h>
#include <unistd.h>

#include <csignal>

#include "base/error.h"
#include "base/file.h"
#include "decode/formats.h"

namespace glassd {

static constexpr u64 max_decode_memory = 448 << 20;

/* GLib and Rust end the process when memory runs out, by a trap and by abort(). */
static constexpr int fatal_signals[] = { SIGPROF, SIGABRT, SIGTRAP, SIGSEGV };

static std::string late_words, crash_words;

static void on_fatal_signal(int number)
{
	write_all(STDERR_FILENO, number == SIGPROF ? late_words : crash_words);
	_exit(1);
}

static void set_processor_timer(seconds time)
{
	itimerval timer = {};

	timer.it_value.tv_sec = time.count();
	setitimer(ITIMER_PROF, &timer, nullptr);
}

/* On a stack of its own, since a file may nest deeply enough to fill the usual one. */
static void handle_fatal_signals(void (*handler)(int))
{
	static char room[64 << 10];
	const stack_t stack = { .ss_sp = room, .ss_size = sizeof(room) };
	struct sigaction action = {};

	action.sa_handler = handler;
	action.sa_flags = SA_ONSTACK;
	if (!GLASSD_SANITIZED) /* a sanitizer has one already */
		sigaltstack(&stack, nullptr);
	for (const int number : fatal_signals)
		sigaction(number, &action, nullptr);
}

/* It is never closed: GLib cannot be unloaded. */
heavy_library::heavy_library(const char *format, const char *soname, const char *package,
			     seconds time)
	: format_(format), handle_(dlopen(soname, RTLD_LAZY | RTLD_LOCAL)), cap_(max_decode_memory)
{
	if (!handle_)
		fail("{} needs a library ({}); sudo apt install {}", format, dlerror(), package);

	late_words = fmt::format("glassctl: this {} is over the limit of {} s to decode; simplify "
				 "it, or convert it to PNG\n",
				 format, time.count());
	crash_words = fmt::format("glassctl: this {} is broken, or over the limit of {} MiB to "
				  "decode; scale it down, or convert it to PNG\n",
				  format, cap_.mebibytes());
	handle_fatal_signals(on_fatal_signal);
	set_processor_timer(time);
	errno = 0;
}

heavy_library::~heavy_library()
{
	set_processor_timer(0s);
	handle_fatal_signals(SIG_DFL);
}

void *heavy_library::find(const char *name) const
{
	void *function = dlsym(handle_, name);

	if (!function)
		fail("the library for {} is too old ({}); upgrade it", format_, dlerror());
	return function;
}

void heavy_library::refuse(std::string_view reason) const
{
	if (errno == ENOMEM)
		refuse_as_too_large();
	fail_broken(format_, reason);
}

void heavy_library::refuse_as_too_large() const
{
	fail("this {} is over the limit of {} MiB to decode; scale it down first", format_,
	     cap_.mebibytes());
}

} // namespace glassd
