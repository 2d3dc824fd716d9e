# SPDX-License-Identifier: MIT
find_package(benchmark REQUIRED)

add_executable(bench-cpu areas.cpp colour.cpp cpu.cpp mock_display.cpp)
target_link_libraries(bench-cpu PRIVATE
	benchmark::benchmark glassd_panel glassd_workloads)

add_executable(bench-delay delay.cpp)
target_link_libraries(bench-delay PRIVATE glassd_source)

add_library(bench-stamp MODULE stamp.cpp)
set_target_properties(bench-stamp PROPERTIES
	PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)

set_target_properties(bench-cpu bench-delay PROPERTIES
	RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
