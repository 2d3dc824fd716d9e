# SPDX-License-Identifier: MIT
glassd_library(controller
	SOURCES bistable_chip.cpp drivers.cpp epaper.cpp ks0108.cpp lcd.cpp ssd1306.cpp ssd1603.cpp
		ssd1603_waveform.cpp ssd1680.cpp st7565.cpp uc1601.cpp uc1611s.cpp uc8179.cpp
		ultrachip.cpp
	LINK glassd_link glassd_update)

# glassfb reads models, for which it needs the facts in these files. The linker drops the commands.
target_compile_options(glassd_controller PRIVATE -ffunction-sections -fdata-sections)
target_link_options(glassd_controller INTERFACE -Wl,--gc-sections)
