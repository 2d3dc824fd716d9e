// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/messages.h"

namespace glassd {

/* In Prometheus's text format. Without a status, they say that glassd is down. */
std::string metrics_of(const std::optional<daemon_status> &status,
		       std::optional<milliseconds> max_age, milliseconds time);

} // namespace glassd
