// SPDX-License-Identifier: MIT
#include "base/host_memory.h"

#include <sys/resource.h>
#include <sys/sysinfo.h>

#include <algorithm>
#include <sstream>

namespace glassd {

static constexpr u64 no_limit = UINT64_MAX;

static u64 number_or_no_limit(const std::string &text)
{
	u64 number = 0;

	return std::istringstream(text) >> number ? number : no_limit;
}

/* The lowest of our control group and of those above it, in either version of them. */
static u64 group_limit(const host_files &host)
{
	std::istringstream lines(host.text("/proc/self/cgroup"));
	u64 limit = no_limit;

	for (std::string line; std::getline(lines, line);) {
		const bool unified = line.starts_with("0::/");

		if (!unified && line.find(":memory:/") == line.npos)
			continue;

		const std::string top = unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory";
		const char *file = unified ? "/memory.max" : "/memory.limit_in_bytes";
		std::string folder = top + line.substr(line.find('/'));

		for (; folder.size() >= top.size(); folder.erase(folder.rfind('/')))
			limit = std::min(limit, number_or_no_limit(host.text(folder + file)));
	}
	return limit;
}

/* The host's memory, or a resource limit below it. */
static u64 process_limit()
{
	struct sysinfo system = {};
	u64 total = no_limit;

	if (sysinfo(&system) == 0)
		total = u64{ system.totalram } * system.mem_unit;
	for (const auto resource : { RLIMIT_AS, RLIMIT_DATA })
		if (rlimit limit = {}; getrlimit(resource, &limit) == 0)
			total = std::min<u64>(total, limit.rlim_cur);
	return total;
}

u64 total_memory(const host_files &host)
{
	return std::min(process_limit(), group_limit(host));
}

u64 free_memory(const host_files &host)
{
	constexpr std::string_view key = "MemAvailable:";
	const std::string figures = host.text("/proc/meminfo");
	const std::size_t at = figures.find(key);
	/* A group's limit is for the code and the files that are read too. */
	const u64 allowed = std::min(process_limit(), group_limit(host) / 8 * 7);

	if (at == figures.npos)
		return allowed;
	return std::min(allowed >> 10, number_or_no_limit(figures.substr(at + key.size()))) << 10;
}

} // namespace glassd
