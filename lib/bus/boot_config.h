// SPDX-License-Identifier: MIT
/* What a Raspberry Pi's config.txt has to do with a fault. It is only ever read. */
#pragma once

#include "base/host_files.h"

namespace glassd {

/* Whether a line of config.txt starts so. */
bool boot_sets(const host_files &files, std::string_view start);

/* How to get a line such as dtparam=spi=on to take effect. `node` is the device that it enables. */
std::string boot_remedy(const host_files &files, const std::string &line,
			std::string_view node = {});

/* How to take a device, given by its folder in /sys, from the kernel's driver. */
std::string overlay_remedy(const host_files &files, const std::string &device);

} // namespace glassd
