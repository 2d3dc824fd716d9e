// SPDX-License-Identifier: MIT
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "yaml/spelling.h"

namespace glassd {

} // namespace glassd

namespace glassd::conf {

inline constexpr std::size_t max_file_size = 1 << 20;
inline constexpr std::size_t max_nesting = 32;
inline constexpr std::size_t max_nodes = 200'000; /* with every alias expanded */

/* A YAML value. An alias is the node that it names, and merge keys are already applied. */
struct node {
	enum class shape { empty, scalar, list, map };

	struct entry {
		const node *key;
		const node *value;
	};

	shape kind = shape::empty;
	std::size_t offset = 0; /* into the document's text */
	std::size_t weight = 1; /* itself and all below it */
	std::string text;
	std::vector<const node *> items;
	std::vector<entry> entries;
};

/* Between braces, `fixed: 21,5` is `fixed: 21` and a key `5` with no value. */
inline bool is_rest_of_number(std::string_view key, bool has_value)
{
	return !has_value && key.find_first_of("0123456789") == 0;
}

/* A file's YAML, within the limits above, with scalars that are all plain UTF-8. */
class document {
public:
	document(std::string_view bytes, std::string name);
	document(const document &) = delete;
	document &operator=(const document &) = delete;

	const node &root() const { return *root_; }
	const std::string &name() const { return name_; }
	int line_of(std::size_t offset) const;

	/* Throws config_error. */
	[[noreturn]] void refuse(std::size_t offset, std::string_view message) const;

private:
	void decode(std::string_view bytes);
	void check_line(std::size_t start, std::size_t end) const;
	void parse();

	std::string name_;
	std::string text_;
	std::deque<node> nodes_;
	const node *root_ = nullptr;
};

} // namespace glassd::conf
