// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace glassd::conf {

using word_list = std::span<const std::string_view>;

/* The keys that belong in one place, such as "under 'bus'". */
struct key_group {
	std::string_view place;
	std::vector<std::string_view> keys;
};

/* In lower case, without spaces and punctuation: what counts in the name of a choice. */
std::string fold(std::string_view text);

/* The word that is a slip of the finger or two away, or cut short or run on, if there is one. */
std::optional<std::string_view> nearest(std::string_view text, word_list words);

/* A user's text for a message: quoted, plain and not too long. */
std::string cite(std::string_view text);

/* "a, b or c" */
std::string one_of(word_list words);

} // namespace glassd::conf
