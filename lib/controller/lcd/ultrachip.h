// SPDX-License-Identifier: MIT
/* What the UC1601 and the UC1611s have in common: how they make the LCD's voltage. */
#pragma once

#include "model/model.h"

namespace glassd::ultrachip {

/* The voltage is (base + step x contrast) at 25 °C, and changes by the slope with each degree. */
struct voltage_law {
	std::array<double, 4> base; /* in volts, for each code of the bias */
	std::array<double, 4> step;
	std::array<double, 4> slopes; /* in per cent, for each code of the compensation */
	double limit;		      /* the most that the chip stands, and less than it can make */
};

/* It refuses a model that could pass the limit. */
void declare(const conf::keys &on, model &module, const voltage_law &law);

/* The low bits of Set Temperature Compensation. */
int slope_code(const model &module, const voltage_law &law);

} // namespace glassd::ultrachip
