# SPDX-License-Identifier: MIT
pkg_check_modules(libdrm REQUIRED IMPORTED_TARGET libdrm)

glassd_library(source
	SOURCES drm_output.cpp drm_source.cpp fault_guard.cpp fb_client.cpp fbdev_source.cpp
		file_source.cpp file_watch.cpp kernel_source.cpp mirror_source.cpp screen_copy.cpp
		source.cpp virtual_source.cpp wakeup.cpp
	LINK glassd_fb PkgConfig::libdrm)
