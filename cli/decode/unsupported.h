// SPDX-License-Identifier: MIT
/* Files that are sound, but of a kind that nothing here reads. */
#pragma once

#include <string_view>

namespace glassd {

/* `kind` is as in "a PDF". */
[[noreturn]] void fail_unsupported(std::string_view kind,
				   std::string_view remedy = "convert it to PNG or JPEG");

/* Each returns if it does not know the file as such. */
void refuse_unsupported_format(std::string_view file);
void refuse_unsupported_tiff(std::string_view file);

} // namespace glassd
