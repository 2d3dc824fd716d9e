// SPDX-License-Identifier: MIT
#pragma once

#include "base/error.h"
#include "bus/bus.h"
#include "schedule/glass_record.h"

namespace glassd {

/* The code of an error that BUSY has shown. No errno has it, so no bus can be taken for that. */
inline constexpr int busy_fault = -1;

/*
 * A controller of glass that keeps its picture. Between calls the chip sleeps, with its high
 * voltage off. A stuck BUSY line throws with the code busy_fault.
 */
class bistable_driver {
public:
	virtual ~bistable_driver() = default;

	/*
	 * Puts the chip to sleep from any state, and leaves the glass alone. `maybe_driving`: the
	 * last refresh was not seen to end.
	 */
	virtual void recover(bool maybe_driving) = 0;

	/*
	 * With `reload`, nothing that the chip held is trusted. On failure it tries to recover()
	 * before it throws.
	 */
	void refresh(const refresh_job &job, bool reload);

	/* The longest that each can wait. */
	virtual milliseconds recovery_bound() const = 0;
	virtual milliseconds refresh_bound(const refresh_job &job) const = 0;

protected:
	explicit bistable_driver(bus &wires) : bus_(wires) {}

	virtual void drive(const refresh_job &job, bool reload) = 0;

	bus &bus_;
};

template <typename Driver, const auto &...Variant>
std::unique_ptr<bistable_driver> open_as(bus &wires, const model &module, int column_offset)
{
	return std::make_unique<Driver>(wires, module, column_offset, Variant...);
}

struct bistable_chip {
	std::unique_ptr<bistable_driver> (*open)(bus &wires, const model &module,
						 int column_offset);
	partial_timing *partial_time;
};

inline void bistable_driver::refresh(const refresh_job &job, bool reload)
{
	try {
		drive(job, reload);
	} catch (const error &failure) {
		bus_.note(failure.what());
		try {
			recover(false);
		} catch (const error &again) {
			/* The caller recovers once more when the bus is back. */
			bus_.note(again.what());
		}
		throw;
	}
}

} // namespace glassd
