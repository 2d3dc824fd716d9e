// SPDX-License-Identifier: MIT
/* What GdkPixbuf and librsvg share. */
#pragma once

#include <memory>

#include <glib-object.h>

#include "decode/heavy_library.h"

namespace glassd {

template <typename T>
auto held_object(const heavy_library &library, T *object)
{
	return std::unique_ptr<T, void (*)(void *)>(object, FROM(library, g_object_unref));
}

/* Refuses the file, and frees `problem`, which may be null. */
[[noreturn]] inline void refuse_for(const heavy_library &library, GError *problem)
{
	const std::unique_ptr<GError, void (*)(GError *)> held(problem,
							       FROM(library, g_error_free));
	const std::string_view words = problem ? problem->message : "it holds no picture";

	library.refuse(words.substr(0, words.find('\n')));
}

} // namespace glassd
