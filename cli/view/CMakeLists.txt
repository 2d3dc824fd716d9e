# SPDX-License-Identifier: MIT
glassd_library(cli_view
	SOURCES blend.cpp health.cpp metrics.cpp status.cpp status_command.cpp terminal.cpp watch.cpp
	LINK glassd_cli_command)
