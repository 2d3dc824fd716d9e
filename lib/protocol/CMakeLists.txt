# SPDX-License-Identifier: MIT
find_package(nlohmann_json REQUIRED)

glassd_library(protocol SOURCES answer.cpp request.cpp LINK glassd_model nlohmann_json::nlohmann_json)
