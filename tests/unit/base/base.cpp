// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include <filesystem>

#include "base/digits.h"
#include "base/error.h"
#include "base/file.h"
#include "base/host_memory.h"
#include "base/plain_text.h"
#include "support/scratch.h"

using namespace glassd;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(plain_text, escapes_what_a_terminal_would_obey)
{
	EXPECT_EQ(plain_text("a\x1b[2J\nb"), "a\\x1b[2J\\x0ab");
	EXPECT_EQ(plain_text("\xc2\x9b"), "\\xc2\\x9b");
	EXPECT_EQ(plain_text("caf\xe9!"), "caf\\xe9!");
	EXPECT_EQ(plain_text("-5 °C, 東京"), "-5 °C, 東京");
}

TEST(host_memory, is_the_least_that_any_limit_leaves)
{
	const test::scratch root;
	const host_files host{ root.path() };

	root.write("proc/meminfo", "MemTotal: 430000 kB\nMemAvailable:   307200 kB\n");
	EXPECT_EQ(free_memory(host), 300U << 20);

	root.write("proc/self/cgroup", "0::/a.slice/b.service\n");
	root.write("sys/fs/cgroup/a.slice/memory.max", "134217728\n");
	root.write("sys/fs/cgroup/a.slice/b.service/memory.max", "max\n");
	EXPECT_EQ(total_memory(host), 128U << 20);
	EXPECT_EQ(free_memory(host), 112U << 20);

	root.write("proc/self/cgroup", "5:cpu:/\n4:memory:/c\n0::/\n");
	root.write("sys/fs/cgroup/memory/c/memory.limit_in_bytes", "67108864\n");
	EXPECT_EQ(total_memory(host), 64U << 20);
}

TEST(hex, round_trips_and_refuses_other_text)
{
	EXPECT_EQ(to_hex(from_hex("00fF7a")), "00ff7a");
	EXPECT_THROW(from_hex("0g"), error);
	EXPECT_THROW(from_hex("abc"), error);
}

TEST(file, an_endless_one_stops_at_the_limit)
{
	EXPECT_THAT([] { read_file("/dev/zero", 5000); },
		    ThrowsMessage<error>(HasSubstr("limit of 5000 bytes")));
}

TEST(file, a_failed_replacement_keeps_the_old_content)
{
	const test::scratch folder;
	const std::string path = folder.path("state");

	replace_file(path, "old");
	std::filesystem::create_directory(path + ".new");
	EXPECT_THROW(replace_file(path, "new"), error);
	EXPECT_EQ(read_file(path, 10), "old");
}
