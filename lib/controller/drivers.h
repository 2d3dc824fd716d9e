// SPDX-License-Identifier: MIT
#pragma once

#include "model/model.h"

namespace glassd {

struct bistable_chip;
struct lcd_chip;

/* A controller: its facts, and its commands by its kind of glass. */
struct driver_row {
	const chip *facts;
	const lcd_chip *lcd = nullptr;
	const bistable_chip *bistable = nullptr;
};

/* Adds one to those that are built in. Call it before any configuration is read. */
void register_driver(const driver_row &added);

std::span<const chip *const> known_chips();

const driver_row &driver_of(const model &module);

} // namespace glassd
