# SPDX-License-Identifier: MIT
glassd_library(model SOURCES chip.cpp drive_range.cpp families.cpp LINK glassd_image glassd_yaml)
