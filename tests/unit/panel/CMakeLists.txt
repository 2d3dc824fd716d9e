# SPDX-License-Identifier: MIT
glassd_unit_test(panel SOURCES made_up_controller.cpp panel.cpp picture.cpp LINK glassd_panel)
