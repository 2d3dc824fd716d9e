// SPDX-License-Identifier: MIT
#include "source/fault_guard.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <mutex>

namespace glassd {

static thread_local fault_guard *volatile guard_of_thread = nullptr;
static const std::uintptr_t page_size = sysconf(_SC_PAGESIZE);

/* The access is tried again when this returns. */
void fault_guard::on_fault(int number, siginfo_t *fault, void *)
{
	const std::uintptr_t into_page =
		reinterpret_cast<std::uintptr_t>(fault->si_addr) % page_size;
	char *page = static_cast<char *>(fault->si_addr) - into_page;

	if (guard_of_thread && fault->si_code > 0 &&
	    mmap(page, page_size, PROT_READ | PROT_WRITE, MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS,
		 -1, 0) == page) {
		guard_of_thread->tripped_ = true;
		return;
	}
	signal(number, SIG_DFL);
	raise(number);
}

fault_guard::fault_guard()
{
	static std::once_flag installed;

	std::call_once(installed, [] {
		struct sigaction action = {};

		action.sa_sigaction = on_fault;
		action.sa_flags = SA_SIGINFO;
		sigaction(SIGBUS, &action, nullptr);
	});
	guard_of_thread = this;
}

fault_guard::~fault_guard()
{
	guard_of_thread = nullptr;
}

} // namespace glassd
