# SPDX-License-Identifier: MIT
glassd_library(doctor
	SOURCES bus.cpp doctor.cpp host.cpp pins.cpp source.cpp tft.cpp
	LINK glassd_bus glassd_cli_command glassd_config glassd_fb glassd_sensor)
