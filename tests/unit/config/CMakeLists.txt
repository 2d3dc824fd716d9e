# SPDX-License-Identifier: MIT
glassd_unit_test(config SOURCES boards.cpp config.cpp epaper.cpp faults.cpp inks.cpp model.cpp
		 names.cpp tft.cpp LINK glassd_config)
