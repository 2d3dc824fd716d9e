# SPDX-License-Identifier: MIT
glassd_unit_test(image SOURCES console_cells.cpp damage.cpp direct.cpp image.cpp mirror.cpp
		 palette.cpp red.cpp
		 LINK glassd_image glassd_source)
