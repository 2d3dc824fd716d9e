# SPDX-License-Identifier: MIT

# The protocol does no I/O, and is apart so that it can be fuzzed.
glassd_library(gud SOURCES edid.cpp gud.cpp timing.cpp usbip.cpp LINK glassd_fb)
target_include_directories(glassd_gud PUBLIC ${PROJECT_SOURCE_DIR}/daemon)

glassd_library(fb_kernel
	SOURCES claims.cpp console.cpp display.cpp fb_node.cpp keeper.cpp main_card.cpp plug.cpp
		relay.cpp usb_link.cpp vhci.cpp
	LINK glassd_fb_front glassd_gud)
