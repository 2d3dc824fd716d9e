# SPDX-License-Identifier: MIT
glassd_library(setup
	SOURCES command.cpp first_panel.cpp inky.cpp oled.cpp service.cpp survey.cpp
	LINK glassd_cli_picture glassd_doctor)
target_compile_definitions(glassd_setup PRIVATE GLASSD_DOC_DIR="${CMAKE_INSTALL_FULL_DOCDIR}/docs")
