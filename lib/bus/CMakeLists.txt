# SPDX-License-Identifier: MIT
pkg_check_modules(GPIOD REQUIRED IMPORTED_TARGET libgpiod>=1.6)
if(GPIOD_VERSION VERSION_LESS 2)
	set(gpio gpio_v1.cpp)
else()
	set(gpio gpio_v2.cpp)
endif()

glassd_library(bus
	SOURCES boot_config.cpp busy_line.cpp device.cpp ${gpio} i2c.cpp
		line_lookup.cpp output_lines.cpp parallel.cpp peripherals.cpp pwm.cpp spi.cpp
		spi_message.cpp wired_transport.cpp
	LINK glassd_model PkgConfig::GPIOD Threads::Threads)

# What drivers and simulators use. It needs no device library.
glassd_library(trace SOURCES trace.cpp LINK glassd_base)
glassd_library(link SOURCES bus.cpp costs.cpp LINK glassd_trace glassd_model)
