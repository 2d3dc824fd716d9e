// SPDX-License-Identifier: MIT
#include "decode/thread_stacks.h"

#include <pthread.h>

#include <vector>

namespace glassd {

/* The usual 8 MiB count against a memory_cap, though they are hardly used. */
static constexpr std::size_t small_stack = 1 << 20;

/* glibc keeps up to 40 MiB of the stacks of joined threads, and hands them to new ones. */
bool reserve_thread_stacks(int count)
{
	const auto idle = [](void *) -> void * { return nullptr; };
	std::vector<pthread_t> threads(count);
	pthread_attr_t usual;
	int started = 0;

	pthread_attr_init(&usual);
	pthread_attr_setstacksize(&usual, small_stack);
	pthread_setattr_default_np(&usual);
	pthread_attr_destroy(&usual);

	while (started < count && pthread_create(&threads[started], nullptr, idle, nullptr) == 0)
		started++;
	for (int i = 0; i < started; i++)
		pthread_join(threads[i], nullptr);
	return started == count;
}

} // namespace glassd
