# SPDX-License-Identifier: MIT
glassd_library(cli_client
	SOURCES client.cpp exchange.cpp glass.cpp
	LINK glassd_protocol)
target_include_directories(glassd_cli_client PUBLIC ${PROJECT_SOURCE_DIR}/cli)
