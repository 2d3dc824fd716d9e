# SPDX-License-Identifier: MIT
glassd_library(model SOURCES bus_settings.cpp chip.cpp families.cpp palette.cpp
	LINK glassd_image glassd_yaml)
