# SPDX-License-Identifier: MIT
glassd_library(touch SOURCES touch_map.cpp touch_reader.cpp xpt2046.cpp
	LINK glassd_bus glassd_fb glassd_loop)
