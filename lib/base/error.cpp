// SPDX-License-Identifier: MIT
#include "base/error.h"

#include <system_error>

namespace glassd {

std::string errno_text(int code)
{
	return std::generic_category().message(code);
}

std::string explain(const std::exception &failure)
{
	const auto *own = dynamic_cast<const error *>(&failure);
	const auto *system = dynamic_cast<const std::system_error *>(&failure);
	const int code = own ? own->code() : system ? system->code().value() : 0;
	std::string what = failure.what();

	if (dynamic_cast<const std::bad_alloc *>(&failure))
		return "out of memory; choose a smaller source, or fewer panels";
	if (code == EMFILE)
		return what + "; raise `ulimit -n`, or the service's LimitNOFILE";
	if (system && code == EAGAIN)
		return what + "; raise `ulimit -u`, or the service's TasksMax";
	return what;
}

} // namespace glassd
