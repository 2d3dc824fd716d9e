// SPDX-License-Identifier: MIT
#include "glassfb/kernel/main_card.h"

#include <unistd.h>

#include "base/log.h"
#include "glassfb/kernel/vhci.h"
#include "glassfb/waiting.h"

namespace glassd {

static constexpr seconds main_card_bound = 10s;

/* PCI's class 03, or by the device tree's name. A Pi's vc4 is gpu, soc:gpu or axi:gpu. */
static bool is_graphics(const std::string &device)
{
	return host_files().text(device + "/class").starts_with("0x03") ||
	       device.ends_with("gpu") || device.ends_with("display-subsystem") ||
	       device.ends_with("display-engine");
}

/* A graphics device that has no card yet; empty if there is none. */
static std::string cardless_graphics()
{
	for (const std::string bus : { "/sys/bus/platform/devices/", "/sys/bus/pci/devices/" })
		for (const std::string &name : host_files().names(bus))
			if (is_graphics(bus + name) &&
			    first_match(bus + name + "/drm/card*").empty())
				return bus + name;
	return {};
}

static bool udev_is_busy()
{
	return access("/run/udev/queue", F_OK) == 0;
}

void await_main_card()
{
	if (!comes_true(main_card_bound,
			[] { return !udev_is_busy() || cardless_graphics().empty(); }))
		log_info("{} has no card after {} s; going on without it", cardless_graphics(),
			 main_card_bound.count());
}

} // namespace glassd
