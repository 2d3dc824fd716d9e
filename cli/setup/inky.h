// SPDX-License-Identifier: MIT
/* What one of Pimoroni's Inky boards tells of itself, from its EEPROM. */
#pragma once

#include "doctor/doctor.h"

namespace glassd::setup {

inline constexpr u8 inky_address = 0x50;

struct inky_answer {
	std::string text;	/* for a person: what was found, or why nothing was */
	bool is_inky = false;	/* beyond doubt */
	std::string_view model; /* empty unless glassd has one for it */
};

inky_answer ask_inky(const doctor::host &machine);

/* The name of the attached Inky's model. Throws if there is none. */
std::string attached_inky(const doctor::host &machine);

bool is_inky(const model &module);

/* What is wrong, with the remedy, if this is an Inky's model and another Inky is attached. */
std::string inky_mismatch(const model &module, const doctor::host &machine);

} // namespace glassd::setup
