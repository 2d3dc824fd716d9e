# SPDX-License-Identifier: MIT
pkg_check_modules(zlib REQUIRED IMPORTED_TARGET zlib)

glassd_library(cli_models
	SOURCES gzip.cpp models.cpp
	LINK glassd_cli_picture glassd_sim glassd_trace PkgConfig::zlib)
glassd_heavy(models.cpp)
