// SPDX-License-Identifier: MIT
#include "sim/bistable_glass.h"

#include <algorithm>

#include "base/error.h"

namespace glassd::sim {

bistable_glass::bistable_glass(size dots, u32 seed)
	: random_(seed), picture_(dots.width, dots.height)
{
	for (int y = 0; y < picture_.height; y++)
		garble(y);
}

void bistable_glass::set_picture(const image &picture)
{
	if (picture.width != picture_.width || picture.height != picture_.height)
		fail("a picture of {}x{} does not fit glass of {}x{}", picture.width,
		     picture.height, picture_.width, picture_.height);
	picture_ = picture;
}

void bistable_glass::garble(int y)
{
	std::generate_n(picture_.row(y), picture_.width, [&] { return random_.flag() ? 255 : 0; });
}

void bistable_glass::start(glass_pass pass)
{
	elapse(busy_for());
	pass_ = std::move(pass);
	elapsed_ = 0us;
	if (pass_.cleared)
		for (const glass_pass::row &row : pass_.rows)
			std::fill_n(picture_.row(row.y), picture_.width, *pass_.cleared);
}

void bistable_glass::elapse(microseconds time)
{
	elapsed_ += std::min(time, busy_for());
	for (const glass_pass::row &row : pass_.rows)
		if (row.done <= elapsed_)
			std::copy_n(pass_.picture.row(row.y), picture_.width, picture_.row(row.y));
	if (busy_for() == 0us)
		pass_.rows.clear();
}

void bistable_glass::interrupt()
{
	for (const glass_pass::row &row : pass_.rows)
		garble(row.y);
	pass_ = {};
	elapsed_ = 0us;
}

} // namespace glassd::sim
