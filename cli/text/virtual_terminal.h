// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <vterm.h>

#include "base/owned.h"
#include "image/image.h"
#include "text/paragraph.h"

namespace glassd {

/*
 * What a terminal would show. Until the input moves the cursor about or clears the screen it is a
 * log, whose rows are whole lines for the caller to wrap between words.
 */
class virtual_terminal {
public:
	/* Unless it `wraps`, a screen's line ends at the last column. Its styles suit that `kind`
	 * of glass. */
	virtual_terminal(size cells, bool wraps, colours kind);

	void write(std::u32string_view text);

	bool is_log() const { return log_ != nullptr; }

	/* Down to the last that is in use. */
	std::vector<std::vector<letter>> rows() const;

private:
	void put_text(std::u32string_view text);
	void put_escape(std::u32string_view sequence);

	size cells_;
	colours kind_;
	owned<VTerm, vterm_free> screen_;
	owned<VTerm, vterm_free> log_; /* wider, and given the same input */
	std::u32string unfinished_;    /* the start of an escape sequence */
	std::string output_;	       /* for libvterm */
	std::size_t ready_ = 0;	       /* how much of that may go */
	char32_t last_ = ' ';
};

} // namespace glassd
