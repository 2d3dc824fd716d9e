// SPDX-License-Identifier: MIT
#include "control/surface.h"

#include <algorithm>
#include <thread>

#include "base/error.h"

namespace glassd {

surface::surface(client daemon, const panel_status &panel, const choice &chosen)
	: daemon_(std::move(daemon)), chosen_(chosen)
{
	take(panel);
}

void surface::take(const panel_status &whole)
{
	const auto [width, height] = whole.extent;
	const rect area = chosen_.area.value_or(rect{ 0, 0, width, height });

	check_area(area, whole.extent, whole.name);
	panel_ = whole;
	panel_.extent = area.extent();
	safe_extent_ = { std::clamp(width - whole.shift - area.x, 1, area.width),
			 std::clamp(height - whole.shift - area.y, 1, area.height) };
}

void surface::start_countdown()
{
	if (chosen_.lasts)
		ends_at_ = now() + *chosen_.lasts;
}

void surface::draw(const image &picture, bool wipe) const
{
	request asked{ .command = request::type::draw,
		       .panel = panel_.name,
		       .picture = picture,
		       .lasts = chosen_.lasts };

	if (ends_at_)
		asked.lasts = std::max(1ms, std::chrono::ceil<milliseconds>(*ends_at_ - now()));
	if (chosen_.area) {
		asked.x = chosen_.area->x;
		asked.y = chosen_.area->y;
	}
	/* Black and white need no such word. */
	if (std::ranges::any_of(picture.greys(), [](u8 grey) { return grey % 255 != 0; }))
		asked.exact = true;
	if (wipe && panel_.bistable && !chosen_.area && !chosen_.lasts)
		asked.full = true;
	daemon_.ask(asked);
}

bool surface::draw_if_it_fits(const image &picture)
{
	try {
		draw(picture);
		return true;
	} catch (const error &refusal) {
		const size before = panel_.extent;

		if (refusal.code())
			throw;
		take(daemon_.panel(panel_.name));
		if (panel_.extent == before)
			throw;
		return false;
	}
}

bool surface::draw_patiently(const image &picture)
{
	const time_point deadline = now() + default_timeout;

	for (;;) {
		try {
			return draw_if_it_fits(picture);
		} catch (const error &problem) {
			const bool unreachable = problem.code() && problem.code() != ENODEV &&
						 problem.code() != ETIMEDOUT;

			if (!unreachable || now() > deadline)
				throw;
		}
		std::this_thread::sleep_for(250ms);
	}
}

} // namespace glassd
