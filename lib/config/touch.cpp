// SPDX-License-Identifier: MIT
/* The `touch` of a board, and of a panel. */
#include <cstdlib>

#include "config/sections.h"

namespace glassd::conf {

static constexpr int most_reading = 4095;
static constexpr int least_span = 256;

static void declare_edges(const keys &on, const char *name, const char *edges,
			  std::array<int, 2> &readings)
{
	const field value = on.key(name, std::vector{ readings[0], readings[1] });

	if (!value)
		return;
	if (!value.is(node::shape::list) || value.items().size() != 2)
		value.refuse("{} is the chip's readings at the {} edge, as in [200, 3900]", name,
			     edges);
	for (std::size_t i = 0; i < readings.size(); i++)
		readings[i] = value.items()[i].integer(-most_reading, 2 * most_reading);
	if (std::abs(readings[0] - readings[1]) < least_span)
		value.refuse("the readings of {} are under {} apart; give those at the {} edge",
			     name, least_span, edges);
}

void declare_touch_keys(const keys &on, touch_settings &touch)
{
	if (const field device = on.key("device", touch.device))
		touch.device = device.file_path();
	declare_pin(on, "irq", touch.irq, false);
	if (on.reading() && !touch.irq)
		on.whole["irq"].refuse("touch has no 'irq' line; add it, as in irq: 17");
	declare_edges(on, "x", "left and the right", touch.x);
	declare_edges(on, "y", "top and the bottom", touch.y);
	on.plain("swap_axes", touch.swap_axes);
}

void declare_touch(const keys &on, const std::optional<touch_settings> &board,
		   std::optional<touch_settings> &touch)
{
	const field value = on.whole["touch"];
	bool wanted = touch.has_value();

	if (on.reading() ? value.is(node::shape::map) : touch.has_value()) {
		touch_settings own = touch.value_or(board.value_or(touch_settings{}));

		on.section("touch", [&](const keys &each) { declare_touch_keys(each, own); });
		touch = own;
		return;
	}

	on.key("touch", board ? "off" : "");
	if (value.is_off())
		wanted = false;
	else
		value.into(wanted);
	if (wanted && !board)
		value.refuse("the model has no XPT2046 of its own; say how yours is wired, as in "
			     "touch: {{device: /dev/spidev0.1, irq: 17}}");
	touch = wanted ? board : std::nullopt;
}

} // namespace glassd::conf
