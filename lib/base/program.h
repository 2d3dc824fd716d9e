// SPDX-License-Identifier: MIT
/* What the programs have in common. */
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/unique_fd.h"

namespace glassd {

struct flag {
	const char *name;
	std::optional<std::string> *given; /* its value, or empty for one that takes none */
	bool takes_value = false;
};

struct program {
	const char *name;
	std::string usage;
	std::vector<flag> flags;     /* -c stands for the first */
	std::function<void()> check; /* throws for a mistake among them */
	std::function<int()> run;
};

/* Blocks these signals, also in the threads that start later, and gives a signalfd for them. */
unique_fd catch_signals(std::initializer_list<int> numbers);

/* Answers --help and --version, reports what is thrown, and returns the exit status. */
int run_main(const program &self, int argc, char **argv);

} // namespace glassd
