# SPDX-License-Identifier: MIT
pkg_check_modules(yaml REQUIRED IMPORTED_TARGET GLOBAL yaml-cpp)

glassd_library(yaml SOURCES document.cpp encoding.cpp field.cpp keys.cpp quantity.cpp spelling.cpp
	LINK glassd_base)
target_link_libraries(glassd_yaml PRIVATE PkgConfig::yaml)
