// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "image/inks.h"

namespace glassd {

class font_face;

/* Which font is the default. */
enum class spacing { proportional, fixed };

/* A typeface at a size. Other installed fonts stand in for characters that it lacks. */
class font {
public:
	/* A family, a fontconfig pattern such as "DejaVu Serif:bold", or a file; for that glass. */
	font(const std::optional<std::string> &name, spacing usual, const inks &shows);
	~font();

	/* The em, in dots. A bitmap font may come out at another size, which dots() then gives. */
	void set_size(int dots);
	int dots() const;

	/* The same for a size that the user gave, with a warning if it cannot be had. */
	void demand_size(int dots);

	font_face &main_face();

	/* For a letter with its marks, or an emoji sequence. Warns of what no font has. */
	font_face &face_for(std::u32string_view cluster);

private:
	struct state;
	std::unique_ptr<state> state_;
};

} // namespace glassd
