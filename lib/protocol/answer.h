// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/status.h"

namespace glassd {

/* Each gives one line of JSON, with its newline. */
std::string success_answer(std::string_view warning = {});
std::string failure_answer(std::string_view message, bool again = false);
std::string status_answer(bool ready, std::span<const panel_status> panels);
std::string snapshot_answer(const image &glass, const model &module, bool simulated);

} // namespace glassd
