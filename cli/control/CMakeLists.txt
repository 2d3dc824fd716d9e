# SPDX-License-Identifier: MIT
glassd_library(cli_control
	SOURCES colour_choice.cpp control.cpp drawing.cpp legibility.cpp progress.cpp surface.cpp
	LINK glassd_cli_view)
