// SPDX-License-Identifier: MIT
#include "source/source.h"

namespace glassd {

std::unique_ptr<source> open_source(const source_settings &settings, const std::string &server)
{
	switch (settings.type) {
	case source_type::file:
		return open_file_source(settings);
	case source_type::fbdev:
		return open_fbdev_source(settings);
	case source_type::drm:
		return open_drm_source(settings);
	case source_type::kernel:
		return open_kernel_source(settings, server);
	case source_type::virtual_fb:
		break;
	}
	return open_virtual_source(settings, server);
}

} // namespace glassd
