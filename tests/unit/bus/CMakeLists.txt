# SPDX-License-Identifier: MIT
glassd_unit_test(bus SOURCES lines.cpp peripherals.cpp pwm.cpp spi_message.cpp
		 LINK glassd_bus glassd_controller)
