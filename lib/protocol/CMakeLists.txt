# SPDX-License-Identifier: MIT
find_package(nlohmann_json REQUIRED)

glassd_library(protocol
	SOURCES messages.cpp picture_fields.cpp
	LINK glassd_image nlohmann_json::nlohmann_json)
glassd_heavy(messages.cpp picture_fields.cpp)
