# SPDX-License-Identifier: MIT
pkg_check_modules(libsystemd REQUIRED IMPORTED_TARGET GLOBAL libsystemd)

# What the two fronts share.
glassd_library(fb_front SOURCES place.cpp privilege.cpp waiting.cpp watchdog.cpp
	LINK glassd_fb PkgConfig::libsystemd Threads::Threads)
target_include_directories(glassd_fb_front PUBLIC ${PROJECT_SOURCE_DIR}/daemon)

add_subdirectory(fuse)
add_subdirectory(kernel)

add_executable(glassfb fronts.cpp listener.cpp main.cpp server.cpp touch_device.cpp)
target_link_libraries(glassfb PRIVATE glassd_config glassd_fb_fuse glassd_fb_kernel)
