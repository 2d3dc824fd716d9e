# SPDX-License-Identifier: MIT
glassd_library(base
	SOURCES doorbell.cpp error.cpp file.cpp digits.cpp host_files.cpp host_memory.cpp log.cpp
		plain_text.cpp program.cpp runtime_folder.cpp unix_time.cpp
	LINK fmt::fmt)
